import { call } from "../../src/index";
import { exponentialGap, holds, partialMoment } from "../oracles/definitions";
import { bestMix } from "../oracles/first-order";
import {
  ascending,
  column,
  dot,
  failureOf,
  mean,
  randomMarket,
  range,
  reportOf,
  returnsOf,
  SOLVERS,
  weightsOf,
} from "../support/cases";

/** Kozmík's Definition 12, on distinct outcomes. */
function meetsDefinition12(x, y, p) {
  const outcomes = ascending(new Set(y));
  const [S, E] = [2, 1].map((power) => (z) => partialMoment(y, p, z, power));
  const slack = (s) =>
    s < 2 ? 0 : S(outcomes[s]) / (S(outcomes[s - 1]) + 2 * E(outcomes[s - 1]) * (outcomes[s] - outcomes[s - 1])) - 1;
  return (
    dot(x, p) >= dot(y, p) - 1e-9 &&
    outcomes.every(
      (z, s) =>
        (1 + slack(s)) *
          partialMoment(
            x.map((value) => value + 1e-8),
            p,
            z,
            2,
          ) <=
        S(z),
    )
  );
}

/** Two assets, so that every mix can be tried. The benchmark is a noisy one of them. */
function pairOf(seed) {
  const { table, p, random } = randomMarket(seed, 14, 2);
  return {
    table: table.map(([a, b]) => [a, b + 0.015]),
    p,
    y: table.map(([a, b]) => 0.6 * a + 0.4 * b - 0.01 * random()),
  };
}

describe.each(SOLVERS)("with solver=%s", (solver) => {
  const solve = async ({ table, y, p }, order, options = "") =>
    returnsOf(table, weightsOf(await call("SD.OPTIMIZE", table, column(y), order, `${options}; solver=${solver}`, p)));

  test.each(range(6))("TSD gives a mix that meets the definition, and no better mix does, seed %i", async (seed) => {
    const given = pairOf(seed);
    const x = await solve(given, "TSD");
    expect(holds("TSD", x, given.y, given.p, given.p)).toBe(true);
    expect(dot(x, given.p)).toBeGreaterThanOrEqual(
      bestMix(given.table, given.p, (mix) => holds("TSD", mix, given.y, given.p, given.p), 100) - 1e-8,
    );
  });

  test.each(range(6))("SCTSD gives a mix that meets Definition 12, and no better mix does, seed %i", async (seed) => {
    const given = pairOf(seed);
    given.y = given.y.map((value) => value - 0.003);
    const x = await solve(given, "SCTSD");
    expect(meetsDefinition12(x, given.y, given.p)).toBe(true);
    expect(dot(x, given.p)).toBeGreaterThanOrEqual(
      bestMix(given.table, given.p, (mix) => meetsDefinition12(mix, given.y, given.p), 500) - 1e-8,
    );
  });

  test("the semivariance penalty is maximised, at a mix that the plain mean passes by", async () => {
    const given = pairOf(2);
    given.table = given.table.map(([a, b]) => [a, 2 * b - 0.03]);
    given.y = given.y.map((value) => value - 0.02);
    const worth = (x) => dot(x, given.p) - 300 * mean(given.y.map((z) => partialMoment(x, given.p, z, 2)));
    const x = await solve(given, "SCTSD", "penalty=300");
    expect(worth(x)).toBeCloseTo(
      bestMix(given.table, given.p, (mix) => meetsDefinition12(mix, given.y, given.p), 500, worth),
      5,
    );
    expect(dot(x, given.p)).toBeLessThan(dot(await solve(given, "SCTSD"), given.p) - 1e-5);
  });
});

test.each(range(12))(
  "the optimal means rise from FSD to DARA, and each portfolio passes the weaker orders, seed %i",
  async (seed) => {
    const { table, y, p } = randomMarket(seed, 12, 4);
    const orders = ["FSD", "SSD", "TSD", "DARA"];
    let last = -Infinity;
    for (const [k, order] of orders.entries()) {
      const x = returnsOf(table, weightsOf(await call("SD.OPTIMIZE", table, "equal", order, null, p)));
      for (const weaker of orders.slice(k)) expect(await call(`${weaker}.DOMINATES`, x, y, null, p, p)).toBe(true);
      expect(dot(x, p)).toBeGreaterThanOrEqual(last - 1e-8);
      last = dot(x, p);
      const utility = (values, rate) =>
        -dot(
          values.map((value) => Math.exp(-rate * value)),
          p,
        );
      for (const rate of range(60).map((step) => 1.2 ** step / 20))
        expect(
          utility(
            x.map((value) => value + 1e-8),
            rate,
          ),
        ).toBeGreaterThanOrEqual(utility(y, rate));
    }
  },
);

test.each(range(8))("SCTSD implies TSD on any grid, and comes close to it on a fine one, seed %i", async (seed) => {
  const { table, y, p } = randomMarket(seed, 30, 4);
  const index = y.map((value) => value - 0.008);
  const meanUnder = async (order, options) => {
    const x = returnsOf(table, weightsOf(await call("SD.OPTIMIZE", table, column(index), order, options, p)));
    expect(holds("TSD", x, index, p, p)).toBe(true);
    return dot(x, p);
  };
  const exact = await meanUnder("TSD");
  const losses = [];
  for (const options of ["", "thresholds=30", "thresholds=3000"])
    losses.push(exact - (await meanUnder("SCTSD", options)));
  expect(Math.min(...losses)).toBeGreaterThan(-1e-8);
  // The loss is of the order of the grid's spacing at most.
  expect(losses[2]).toBeLessThan((Math.max(...index) - Math.min(...index)) / 3000);
});

test.each([9, 25, 30])("the DARA optimum does not slip between the investors of the grid, seed %i", async (seed) => {
  const { table, y, p } = randomMarket(seed, 60, 8);
  const x = returnsOf(table, weightsOf(await call("SD.OPTIMIZE", table, "equal", "DARA", "min=-1", p)));
  expect(exponentialGap(x, y, p)).toBeLessThan(1e-6);
});

test("DARA can allow a higher mean than TSD", async () => {
  const gains = await Promise.all(
    range(40).map(async (seed) => {
      const { table } = randomMarket(seed, 10, 3);
      const [third, dara] = await Promise.all(
        ["TSD", "DARA"].map((order) => reportOf("SD.OPTIMIZE", table, "equal", order, "output=report")),
      );
      return dara.Objective - third.Objective;
    }),
  );
  expect(Math.max(...gains)).toBeGreaterThan(1e-5);
});

test("an infeasible SCTSD points to thresholds= and TSD, and an unknown order lists the known ones", async () => {
  const lone = column([0.01, -0.02, 0.03, 0.05]);
  expect(await failureOf("SD.OPTIMIZE", lone, lone, "SCTSD")).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/No portfolio dominates.*thresholds=.*TSD/),
  });
  expect((await failureOf("SD.OPTIMIZE", lone, lone, "4th")).message).toMatch(
    /Order must be FSD, SSD, TSD, SCTSD.*DARA.*not "4th"/,
  );
});
