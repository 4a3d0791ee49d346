import { call } from "../../src/index";
import { rowOf } from "../../src/numeric/matrix";
import { INDEX_WEIGHTS, simulateSample } from "../../src/sample/simulate";
import { column, failureOf, mean, named, randomMarket, range, reportOf, returnsOf, weightsOf } from "../support/cases";

const { table, y } = randomMarket(2, 30, 3);
const sweep = async (...args) =>
  Object.fromEntries(
    (await call("SD.SWEEP", ...args)).map(([label, ...values]) => [label.replace(/ \(.*/, ""), values]),
  );
const weightsAt = (result, k) => ["S1", "S2", "S3"].map((name) => result[name][k]);
const close = (values) => values.map((value) => expect.closeTo(value, 8));

test.each(["returns", "probabilities"])(
  "each column is SD.OPTIMIZE on the fitted rows, tried on the rest, in %s",
  async (kind) => {
    const result = await sweep(named(table), "equal", column([0, 0.004, 0.05]), "SSD", `robust=${kind}; holdout=10`);
    expect(Object.keys(result)).toEqual([
      "Epsilon",
      "S1",
      "S2",
      "S3",
      "Mean",
      "Worst-case mean",
      "Status",
      "Holdout gap",
      "Holdout mean",
    ]);
    for (const [k, epsilon] of result.Epsilon.entries()) {
      const options = `robust=${kind}; epsilon=${epsilon}`;
      const weights = weightsOf(await call("SD.OPTIMIZE", table.slice(0, 20), "equal", "SSD", options));
      const unseen = returnsOf(table.slice(20), weights);
      expect(weightsAt(result, k)).toEqual(close(weights));
      expect([result["Worst-case mean"][k], result["Holdout gap"][k], result["Holdout mean"][k]]).toEqual(
        close([
          (await reportOf("SD.OPTIMIZE", table.slice(0, 20), "equal", "SSD", `${options}; output=report`)).Objective,
          await call("SD.GAP", unseen, y.slice(20)),
          mean(unseen),
        ]),
      );
    }
  },
);

test.each(["returns", "probabilities"])(
  "the automatic grid in %s doubles from 0 and ends where the answer stops changing",
  async (kind) => {
    const result = await sweep(named(table), "equal", null, null, `robust=${kind}`);
    const [zero, ...radii] = result.Epsilon;
    expect(zero).toBe(0);
    expect(radii.slice(1)).toEqual(
      radii.slice(0, -1).map((radius) => Math.min(2 * radius, kind === "returns" ? Infinity : 2)),
    );
    const furthest = weightsAt(await sweep(named(table), "equal", 2, null, `robust=${kind}`), 0);
    expect(weightsAt(result, radii.length)).toEqual(close(furthest));
    expect(weightsAt(result, radii.length - 1)).not.toEqual(close(furthest));
  },
);

test("an ε with no solution is marked, and the others come back", async () => {
  const lagging = column(y.map((value, t) => value + (t % 2 ? 0.01 : -0.02)));
  const result = await sweep(named(table), lagging, [[0, 2, 0.001]]);
  expect(result.Status).toEqual(["optimal", "no solution", "optimal"]);
  expect([result.S1[1], result.Mean[1]]).toEqual(["", ""]);
  expect((await reportOf("SD.SWEEP", table, lagging, [[0, 2]], null, "output=report"))["ε = 2"]).toMatch(
    /smallest gap/,
  );
});

test("the holdout is the newest rows, whichever way the sheet runs", async () => {
  const dated = table.map((row, t) => [1990 + t, ...row]);
  const run = (rows) => call("SD.SWEEP", [["Year", "S1", "S2", "S3"], ...rows], "equal", 0.002, null, "holdout=25%");
  expect(await run(dated.toReversed())).toEqual(await run(dated));
});

test("the sample makes SSD bind, and has an ε that dominates on the holdout where ε = 0 does not", async () => {
  const sample = range(120).map((t) => [...rowOf(simulateSample(), t)]);
  expect(
    weightsOf(await call("SD.OPTIMIZE", sample, [INDEX_WEIGHTS])).filter((weight) => weight > 0.02).length,
  ).toBeGreaterThan(1);
  const result = await sweep(sample, [INDEX_WEIGHTS], null, null, "holdout=36");
  expect(result["Holdout gap"][0]).toBeGreaterThan(0);
  expect(Math.min(...result["Holdout gap"])).toBeLessThan(0);
});

test.each([
  [[[0, -0.1]], "", "#VALUE!", /Epsilons: -0\.1 is negative/],
  [[[0, "lots"]], "", "#VALUE!", /Epsilons must be a number, not "lots"/],
  [3, "robust=probabilities", "#VALUE!", /above 2/],
  [null, "holdout=29", "#VALUE!", /leaves 1 of the 30 rows.*Hold out fewer/],
  [null, "max=0.1", "#N/A", /limits conflict/],
])("ε %j with %j is refused", async (epsilons, options, code, message) => {
  expect(await failureOf("SD.SWEEP", table, "equal", epsilons, null, options)).toEqual({
    code,
    message: expect.stringMatching(message),
  });
});
