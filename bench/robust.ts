import assert from "node:assert/strict";
import { fullProgramInReturns } from "../test/oracles/robust-programs";
import { equal, range } from "../test/support/cases";
import { dataset, simulate } from "./data";
import { atLeast, atMost, call, duration, isolated, medianTime, time } from "./measure";

const EXACT = [
  ["in total", "robust=total; epsilon=0.064"],
  ["in each return", "robust=each; epsilon=0.00005"],
];

/** In milliseconds, the least work that checks one portfolio: multiply the returns by its weights and sort the result. */
async function timeOfPass(table) {
  const repeats = 20;
  const assets = table[0].length;
  const flat = Float64Array.from(table.flat());
  const weights = Float64Array.from(range(assets), (i) => 1 + i);
  const series = new Float64Array(table.length);
  const passes = () => {
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (let t = 0; t < series.length; t++) {
        let total = 0;
        for (let i = 0; i < assets; i++) total += flat[t * assets + i] * weights[i];
        series[t] = total;
      }
      series.sort();
    }
  };
  return (await medianTime(passes)) / repeats;
}

/** Each run drops one more row, so that no cached answer serves it. */
function timeOfSolve(table, options) {
  let dropped = 0;
  return medianTime(() => call("SD.OPTIMIZE", table.slice(dropped++), "equal", "SSD", options), 3);
}

async function* exactInReturns(table) {
  const long = simulate(25_000, 29).table;
  for (const [place, options] of EXACT) {
    const spent = await timeOfSolve(table, options);
    yield atMost(`Time ${place}, 2,499 × 29`, spent / (await timeOfPass(table)), 1000, " passes", duration(spent));
    const { peak } = isolated("SD.OPTIMIZE", table, "equal", "SSD", options);
    yield atMost(`Peak memory ${place}, 2,499 × 29`, peak, 300, " MB");
    const shortTime = await timeOfSolve(long.slice(0, 2500), options);
    const longTime = await timeOfSolve(long, options);
    yield atMost(
      `Time ${place}, simulated 25,000 × 29 against 2,500 × 29`,
      longTime / shortTime,
      20,
      "×",
      duration(longTime),
    );
  }
}

export default async function* robust() {
  const daily = dataset("daily");
  yield* exactInReturns(daily.table);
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
