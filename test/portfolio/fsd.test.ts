import { call } from "../../src/index";
import { holds } from "../oracles/definitions";
import { luedtke } from "../oracles/dominance-programs";
import { bestOverPermutations } from "../oracles/first-order";
import { robustInProbabilities, robustInReturns } from "../oracles/robust-programs";
import {
  column,
  dot,
  failureOf,
  mean,
  randomMarket,
  randomProbabilities,
  range,
  reportOf,
  returnsOf,
  SOLVERS,
  weightsOf,
} from "../support/cases";
import { stepClock } from "../support/clock";

const objectiveOf = (table, benchmark, options, p) =>
  reportOf("SD.OPTIMIZE", table, benchmark, "FSD", `${options}; output=report`, p).then(
    ({ Objective }) => Objective,
    ({ message }) => (/^No portfolio dominates/.test(message) ? -Infinity : message),
  );

test.each([1, 2, 4, 5, 7, 8, 10, 11])("FSD agrees with brute force over permutations, seed %i", async (seed) => {
  const { table, y } = randomMarket(seed, 4 + (seed % 4), 4);
  const best = await bestOverPermutations(table, y);
  for (const solver of SOLVERS) expect(await objectiveOf(table, "equal", `solver=${solver}`)).toBeCloseTo(best, 8);
});

test.each(range(8))(
  "with one asset as the benchmark, few assets or many give Luedtke's optimum, seed %i",
  async (seed) => {
    const { table } = randomMarket(seed, 10, seed % 2 ? 10 : 5);
    const y = table.map((row) => row[2]);
    const p = y.map(() => 0.1);
    const literal = await luedtke(table, p, y, p, { min: 0, max: 1, integer: true }).maximum();
    for (const solver of SOLVERS)
      expect(await objectiveOf(table, column(y), `solver=${solver}`)).toBeCloseTo(literal, 8);
  },
);

describe.each(SOLVERS)("with solver=%s", (solver) => {
  test.each(range(12))(
    "FSD agrees with Luedtke's program under unequal probabilities and bounds, seed %i",
    async (seed) => {
      const { table, y, random } = randomMarket(seed, 8, 4);
      const p = randomProbabilities(random, 8);
      const bounds = [
        { min: 0, max: 1 },
        { min: -0.2, max: 0.7 },
      ][seed % 2];
      const index = y.map((value) => value + 0.01 * (random() - 0.8));
      const literal = await luedtke(table, p, index, p, { ...bounds, integer: true }).maximum();
      expect(
        await objectiveOf(table, column(index), `min=${bounds.min}; max=${bounds.max}; solver=${solver}`, p),
      ).toBeCloseTo(literal, 8);
    },
  );

  test.each([1, 2, 4, 5, 7, 8, 10, 11])("robust FSD in returns has the optimum of (2.39), seed %i", async (seed) => {
    const { table, p, tau: even, random } = randomMarket(seed, 5, 3);
    const tau = seed % 4 < 2 ? even : randomProbabilities(random, 3);
    for (const [epsilon, objective] of [
      [0.002, "worst"],
      [0.02, "mean"],
      [0.1, "worst"],
    ]) {
      const literal = await robustInReturns(table, p, tau, epsilon, {
        integer: true,
        isWorst: objective === "worst",
      }).maximum();
      expect(
        await objectiveOf(table, [tau], `robust=returns; epsilon=${epsilon}; objective=${objective}; solver=${solver}`),
      ).toBeCloseTo(literal, 8);
    }
  });

  test.each(range(9))("robust FSD in probabilities has the optimum of (2.51), seed %i", async (seed) => {
    const { table, p, y } = randomMarket(seed, 6, 4);
    const index = y.map((value) => value - 0.005);
    for (const [epsilon, share] of [
      [0.03, 0],
      [0.4, 0],
      [0.2, 0.7],
      [1, 0.95],
    ]) {
      const floor = share * Math.min(...p);
      const literal = await robustInProbabilities(table, p, index, epsilon, { integer: true, floor }).maximum();
      expect(
        await objectiveOf(
          table,
          column(index),
          `robust=probabilities; epsilon=${epsilon}; floor=${floor}; solver=${solver}`,
          p,
        ),
      ).toBeCloseTo(literal, 8);
    }
  });
});

test.each([0, 3, 6])(
  "under unequal probabilities the portfolio survives each extreme error in returns, seed %i",
  async (seed) => {
    const { table, p, tau } = randomMarket(seed, 7, 4);
    const weights = weightsOf(
      await call("SD.OPTIMIZE", table, "equal", "FSD", "robust=returns; epsilon=0.004; min=-0.2", p),
    );
    for (const k of range(56)) {
      const moved = table.map((row, t) =>
        row.map((value, i) => value + (4 * t + i === k >> 1 ? (k % 2 ? 0.004 : -0.004) : 0)),
      );
      expect(holds("FSD", returnsOf(moved, weights), returnsOf(moved, tau), p, p)).toBe(true);
    }
  },
);

test("a benchmark with its own distribution, and the widest margin, agree with Luedtke's program", async () => {
  const { table, p } = randomMarket(4, 8, 3);
  const [own, q] = [
    [-0.09, -0.02, 0.02],
    [0.3, 0.4, 0.3],
  ];
  const solve = async (options) =>
    returnsOf(table, weightsOf(await call("SD.OPTIMIZE", table, column(own), "FSD", options, null, null, q)));
  const literal = (lift) =>
    luedtke(
      table,
      p,
      own.map((value) => value + lift),
      q,
      { integer: true },
    ).maximum();
  expect(dot(await solve(""), p)).toBeCloseTo(await literal(0), 8);
  const margin = -(await call("SD.GAP", await solve("objective=margin"), own, "FSD", null, null, q));
  expect([(await literal(margin - 1e-6)) > -Infinity, await literal(margin + 1e-6)]).toEqual([true, -Infinity]);
});

test("when nothing dominates, the error gives the smallest gap", async () => {
  const { message } = await failureOf(
    "SD.OPTIMIZE",
    [
      [0.02, 0.01],
      [0.03, 0.01],
      [0.04, 0.01],
    ],
    column([0, 0.03, 0.06]),
    "FSD",
  );
  expect(message).toMatch(/by FSD\. The smallest gap that can be reached is 0\.02\./);
});

describe("when time runs out", () => {
  const { table, y } = randomMarket(2, 150, 10);

  beforeEach(() => stepClock(200));
  afterEach(() => jest.restoreAllMocks());

  test("a user who wrote seconds= gets a verified portfolio and a bound", async () => {
    const report = await reportOf("SD.OPTIMIZE", table, "equal", "FSD", "seconds=60; output=report");
    expect(report).toMatchObject({ Status: "time limit" });
    expect(report["Dominance gap"]).toBeLessThanOrEqual(0);
    expect(report.Bound).toBeGreaterThan(report.Objective);
    expect(report.Objective).toBeGreaterThanOrEqual(mean(y) - 1e-12);
  });

  test("the benchmark's own weights are returned even if the first program does not finish", async () => {
    const args = ["SD.OPTIMIZE", table, "equal", "FSD"] as const;
    expect(weightsOf(await call(...args, "seconds=0.1"))).toEqual(range(10).map(() => expect.closeTo(0.1, 12)));
    expect(await reportOf(...args, "seconds=0.1; output=report")).toMatchObject({
      Status: "time limit",
      Objective: expect.closeTo(mean(y), 12),
    });
  });

  test("without seconds=, the message then names the benchmark's mean", async () => {
    stepClock(100_000);
    const { message } = await failureOf("SD.OPTIMIZE", table, "equal", "FSD");
    expect(Number(/best value is (-?\d+\.\d+)/.exec(message)?.[1])).toBeCloseTo(mean(y), 6);
  });

  test("anyone else gets #N/A with the best value and the bound", async () => {
    expect(await failureOf("SD.OPTIMIZE", table, "equal", "FSD", "solver=glpk")).toEqual({
      code: "#N/A",
      message: expect.stringMatching(/best value is [\d.]+; the bound is [\d.]+.*seconds=/),
    });
  });
});
