import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { call } from "../../src/index";
import { normal, seeded } from "../../src/numeric/random";
import { failureOf, named, randomMarket, range, returnsOf, weightsOf } from "../support/cases";

const GARCH = [
  [0.05, 0.92],
  [0.1, 0.85],
  [0.08, 0.9],
];
const DCC = [0.04, 0.93];
const LONG_RUN = [
  [1, 0.5, 0.2],
  [0.5, 1, 0.3],
  [0.2, 0.3, 1],
];

/** Engle's model, with the true covariance of the period after the last. */
function simulate(rows, seed) {
  const random = seeded(seed);
  let [variances, state] = [[1e-4, 1e-4, 1e-4], LONG_RUN];
  const correlation = () => state.map((row, i) => row.map((value, j) => value / Math.sqrt(state[i][i] * state[j][j])));
  const table = range(rows).map(() => {
    const z = returnsOf(
      new CholeskyDecomposition(new Matrix(correlation())).lowerTriangularMatrix.to2DArray(),
      range(3).map(() => normal(random)),
    );
    const shocks = z.map((value, i) => value * Math.sqrt(variances[i]));
    variances = GARCH.map(([a, b], i) => (1 - a - b) * 1e-4 + a * shocks[i] ** 2 + b * variances[i]);
    state = state.map((row, i) =>
      row.map((value, j) => (1 - DCC[0] - DCC[1]) * LONG_RUN[i][j] + DCC[0] * (z[i] * z[j]) + DCC[1] * value),
    );
    return shocks.map((value) => value + 0.0005);
  });
  return {
    table,
    next: correlation().map((row, i) => row.map((value, j) => value * Math.sqrt(variances[i] * variances[j]))),
  };
}

const matrixOf = async (...args) => (await call("SD.COVARIANCE", ...args)).slice(1).map((row) => row.slice(1));

test.each([1, 2])("the fit recovers known parameters and the next period's covariance, seed %i", async (seed) => {
  const { table, next } = simulate(15_000, seed);
  const [, ...fits] = await call("SD.COVARIANCE", table, "dcc", "output=report");
  [DCC, ...GARCH].forEach(([a, b], k) => {
    expect(Math.abs(fits[k][1] - a)).toBeLessThan(0.015);
    expect(Math.abs(fits[k][2] - b)).toBeLessThan(0.025);
  });
  (await matrixOf(table, "dcc")).forEach((row, i) =>
    row.forEach((value, j) =>
      expect(Math.abs(value - next[i][j])).toBeLessThan(0.1 * Math.sqrt(next[i][i] * next[j][j])),
    ),
  );
});

test("the variance model can use the forecast, and a constant asset has no risk in it", async () => {
  const table = simulate(600, 3).table;
  const risks = returnsOf(
    await matrixOf(table, "dcc"),
    weightsOf(await call("SD.MEANRISK", table, "variance", "covariance=dcc; min=-5")),
  );
  expect(risks.map((risk) => risk / risks[0])).toEqual(risks.map(() => expect.closeTo(1, 6)));
  expect(
    (
      await matrixOf(
        table.map((row) => [...row, 0.0001]),
        "dcc",
      )
    )[3],
  ).toEqual([0, 0, 0, 0]);
});

test("series with no dynamics at all still converge", async () => {
  for (const seed of range(10)) expect(await matrixOf(randomMarket(seed, 120, 3).table, "dcc")).toHaveLength(3);
});

test("a fit that cannot converge, and one with too few rows, say what to do", async () => {
  const copied = simulate(200, 1).table.map((row) => [...row, row[0]]);
  expect(await failureOf("SD.COVARIANCE", copied, "dcc")).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/did not converge.*sample covariance/),
  });
  expect((await failureOf("SD.COVARIANCE", copied.slice(0, 10), "dcc")).message).toMatch(/at least 30 rows/);
});

test("the sample covariance divides by n − 1, by hand", async () => {
  expect(
    await call(
      "SD.COVARIANCE",
      named([
        [0.1, 0.3],
        [0.2, -0.1],
        [0.3, 0.1],
      ]),
    ),
  ).toEqual([
    ["", "S1", "S2"],
    ["S1", expect.closeTo(0.01, 12), expect.closeTo(-0.01, 12)],
    ["S2", expect.closeTo(-0.01, 12), expect.closeTo(0.04, 12)],
  ]);
});
