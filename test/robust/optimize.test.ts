import { call } from "../../src/index";
import { normal, randomIndex } from "../../src/numeric/random";
import { holds } from "../oracles/definitions";
import { robustInProbabilities, robustInReturns } from "../oracles/robust-programs";
import {
  column,
  failureOf,
  randomMarket,
  randomProbabilities,
  range,
  reportOf,
  returnsOf,
  SOLVERS,
  sum,
  weightsOf,
} from "../support/cases";

const BOUNDS = [
  { min: 0, max: 1 },
  { min: -0.2, max: 1 },
  { min: 0, max: 0.55 },
];

/** Every other case has a benchmark of uneven weights, which the cap may shut out. */
function caseOf(seed, rows = 4 + (seed % 3), assets = 2 + (seed % 2)) {
  const market = randomMarket(seed, rows, assets);
  const tau = seed % 4 < 2 ? market.tau : randomProbabilities(market.random, assets);
  return {
    ...market,
    tau,
    y: returnsOf(market.table, tau),
    bounds: BOUNDS[(seed >> 2) % 3],
    objective: seed % 5 ? "worst" : "mean",
  };
}

describe.each(SOLVERS)("with solver=%s", (solver) => {
  async function objectiveOf({ table, tau, p, bounds, objective }, options) {
    const text = `${options}; min=${bounds.min}; max=${bounds.max}; objective=${objective}; solver=${solver}; output=report`;
    return reportOf("SD.OPTIMIZE", table, [tau], "SSD", text, p).then(
      ({ Objective }) => Objective,
      ({ message }) => (/^No portfolio dominates/.test(message) ? -Infinity : message),
    );
  }

  test.each(range(24))("robustness in returns has the optimum of (2.39), seed %i", async (seed) => {
    const given = caseOf(seed);
    for (const epsilon of [0.002, 0.03, 0.2]) {
      const literal = robustInReturns(given.table, given.p, given.tau, epsilon, {
        ...given.bounds,
        isWorst: given.objective === "worst",
      });
      expect(await objectiveOf(given, `robust=returns; epsilon=${epsilon}`)).toBeCloseTo(await literal.maximum(), 8);
    }
  });

  test("robustness in returns still has that optimum when most links are never generated", async () => {
    const given = caseOf(2, 24, 3);
    const literal = robustInReturns(given.table, given.p, given.tau, 0.01);
    expect(await objectiveOf(given, "robust=returns; epsilon=0.01")).toBeCloseTo(await literal.maximum(), 8);
  });

  test.each(range(24))("robustness in probabilities has the optimum of (2.60), seed %i", async (seed) => {
    const given = caseOf(seed, 6 + seed);
    const floor = seed % 2 ? Math.min(...given.p) / 2 : 0;
    for (const epsilon of [0.02, 0.3, 2]) {
      const literal = robustInProbabilities(given.table, given.p, given.y, epsilon, {
        ...given.bounds,
        floor,
        isWorst: given.objective === "worst",
      });
      expect(await objectiveOf(given, `robust=probabilities; epsilon=${epsilon}; floor=${floor}`)).toBeCloseTo(
        await literal.maximum(),
        8,
      );
    }
  });
});

describe.each(range(6))("on market %i", (seed) => {
  const { table, tau, p, y, random } = caseOf(seed, 12, 4);
  const solve = async (options) => weightsOf(await call("SD.OPTIMIZE", table, [tau], "SSD", options, p));

  test("the portfolio dominates after each extreme error in returns, and after sampled ones", async () => {
    const epsilon = 0.01;
    const weights = await solve(`robust=returns; epsilon=${epsilon}`);
    const extreme = range(96).map((k) => range(48).map((cell) => (cell === k >> 1 ? (k % 2 ? 1 : -1) : 0)));
    const sampled = range(60).map(() => range(48).map(() => (random() < 0.2 ? normal(random) : 1e-9)));
    for (const direction of [...extreme, ...sampled]) {
      const size = sum(direction.map(Math.abs));
      const moved = table.map((row, t) => row.map((value, i) => value + (epsilon * direction[4 * t + i]) / size));
      expect(holds("SSD", returnsOf(moved, weights), returnsOf(moved, tau), p, p)).toBe(true);
    }
  });

  test("the portfolio dominates after each extreme move of probability, and after sampled ones", async () => {
    const epsilon = 0.05;
    const x = returnsOf(table, await solve(`robust=probabilities; epsilon=${epsilon}`));
    const extreme = range(144).map((k) => [[k % 12, Math.floor(k / 12)]]);
    const sampled = range(60).map(() => range(4).map(() => [randomIndex(random, 12), randomIndex(random, 12)]));
    for (const moves of [...extreme, ...sampled]) {
      const odds = [...p];
      for (const [from, to] of moves) {
        const mass = Math.min(odds[from], epsilon / 2 / moves.length);
        odds[from] -= mass;
        odds[to] += mass;
      }
      expect(holds("SSD", x, y, odds, odds)).toBe(true);
    }
  });

  test.each([
    "returns; objective=mean",
    "returns; objective=worst",
    "returns; objective=margin",
    "probabilities; objective=mean",
    "probabilities; objective=worst",
    "probabilities; objective=margin",
  ])("the objective never rises with ε for robust=%s", async (options) => {
    let last = Infinity;
    for (const epsilon of [0, 0.003, 0.02, 0.1, 0.5, 1.5]) {
      const { Objective } = await reportOf(
        "SD.OPTIMIZE",
        table,
        [tau],
        "SSD",
        `robust=${options}; epsilon=${epsilon}; output=report`,
        p,
      );
      expect(Objective).toBeLessThanOrEqual(last + 1e-9);
      last = Objective;
    }
  });
});

const { table, y } = randomMarket(1, 8, 3);
const inPercent = table.map((row) => row.map((value) => 100 * value));

test("units=percent gives the portfolio of the same data in decimals", async () => {
  const options = "robust=returns; epsilon=0.5%";
  const expected = weightsOf(await call("SD.OPTIMIZE", table, "equal", 2, options));
  expect(weightsOf(await call("SD.OPTIMIZE", inPercent, "equal", 2, `${options}; units=percent`))).toEqual(
    expected.map((weight) => expect.closeTo(weight, 8)),
  );
});

test.each([
  [table, "equal", "robust=returns; epsilon=-0.1", /epsilon: -0\.1 is negative/],
  [table, "equal", "robust=probabilities; epsilon=2.5", /2\.5 is above 2.*from 0 to 2/],
  [table, column(y), "robust=returns; epsilon=0.1", /needs the benchmark as weights/],
  [inPercent, "equal", "robust=returns; epsilon=0.1", /add units=percent/],
  [
    table,
    "equal",
    "robust=probabilities; epsilon=0.1; floor=0.2",
    /floor=0\.2 is above the smallest probability, 0\.125/,
  ],
  [table, "equal", "epsilon=0.1", /needs robust=/],
  [table, "equal", "robust=returns", /needs a radius/],
  [
    randomMarket(2, 3000, 2).table,
    "equal",
    "robust=returns; epsilon=0.1",
    /at most \d+ scenarios, not 3,000.*robust=probabilities/,
  ],
])("bad input %# says what to change", async (returns, benchmark, options, message) => {
  expect(await failureOf("SD.OPTIMIZE", returns, benchmark, "SSD", options)).toEqual({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  });
});
