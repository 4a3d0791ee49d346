import assert from "node:assert/strict";
import { fullProgramInReturns } from "../test/oracles/robust-programs";
import { equal, range } from "../test/support/cases";
import { dataset } from "./data";
import { atLeast, atMost, call, duration, isolated, time } from "./measure";

export default async function* robust() {
  const daily = dataset("daily");
  for (const [benchmark, name] of [
    [daily.index, "the index"],
    ["equal", "equal weights"],
  ]) {
    const { peak, milliseconds } = isolated(
      "SD.OPTIMIZE",
      daily.table,
      benchmark,
      "SSD",
      "robust=probabilities; epsilon=0.008",
    );
    yield atMost(
      `Peak memory in probabilities, 2,499 × 29, ε = 0.008, against ${name}`,
      peak,
      300,
      " MB",
      duration(milliseconds),
    );
  }

  const { table } = dataset("monthly");
  const radii = [0, ...range(10).map((k) => 0.001 * 2 ** k)];
  await call("SD.OPTIMIZE", table, "equal", "SSD", "robust=returns; epsilon=0.003; solver=highs");
  let sweep;
  const ours = await time(
    async () => (sweep = await call("SD.SWEEP", table, "equal", [radii], "SSD", "robust=returns; solver=highs")),
  );
  const [, ...values] = sweep.find(([label]) => label === "Worst-case mean");
  const full = await time(async () => {
    for (const [k, epsilon] of radii.entries()) {
      const best = await fullProgramInReturns(table, equal(124), equal(30), epsilon).maximum();
      assert(Math.abs(best - values[k]) < 1e-8, `The sweep and the full program differ at ε = ${epsilon}.`);
    }
  });
  yield atLeast(
    "11-point sweep in returns, 124 × 30, against the full T² LP for each ε, both in HiGHS",
    full / ours,
    10,
    " times faster",
    `${duration(ours)} against ${duration(full)}`,
  );

  for (const rows of [260, 400]) {
    const weekly = dataset("weekly").table.slice(0, rows);
    const spent = await time(() => call("SD.OPTIMIZE", weekly, "equal", "SSD", "robust=returns; epsilon=0.064"));
    yield { what: `One ε in returns, ${rows} × 28, ε = 0.064`, figure: duration(spent) };
  }
}
