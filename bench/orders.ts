import { kuosmanen } from "../test/oracles/dominance-programs";
import { mean } from "../test/support/cases";
import { dataset, simulate } from "./data";
import { atLeast, atMost, call, duration, medianTime, report, time } from "./measure";

export default async function* orders() {
  const { table } = dataset("quarterly");
  let proof;
  const ours = await medianTime(
    async () => (proof = await report("SD.OPTIMIZE", table, "equal", "FSD", "solver=highs; output=report")),
    3,
  );
  let literal;
  const theirs = await time(
    async () => (literal = await kuosmanen(table, table.map(mean), { integer: true }).solve("highs", 60)),
  );
  const outcome = `${duration(ours)}, ${proof.Status}, against ${duration(theirs)}, ${literal.status}`;
  yield atLeast(
    "FSD on 41 × 30, against Kuosmanen's MILP stopped at 60 s, both in HiGHS",
    theirs / ours,
    20,
    " times faster",
    outcome,
  );

  const monthly = await report("SD.OPTIMIZE", dataset("monthly").table, "equal", "FSD", "seconds=10; output=report");
  yield {
    what: "FSD on 124 × 30 after 10 s",
    figure: `mean ${monthly.Objective.toFixed(6)}, bound ${monthly.Bound.toFixed(6)}`,
  };

  const weekly = dataset("weekly");
  for (const order of ["SCTSD", "DARA"]) {
    yield {
      what: `${order} on 1,363 × 28`,
      figure: duration(await medianTime(() => call("SD.OPTIMIZE", weekly.table, weekly.index, order), 3)),
    };
  }

  const pairs = [10_000, 100_000].map((rows) => [0, 1].map((i) => simulate(rows, 2).table.map((row) => [row[i]])));
  for (const order of ["FSD", "SSD", "TSD"]) {
    const times = [];
    for (const pair of pairs) times.push(await medianTime(() => call(`${order}.DOMINATES`, ...pair), 21, 5));
    yield atMost(
      `${order}.DOMINATES, 100,000 rows against 10,000`,
      times[1] / times[0],
      15,
      " times as long",
      times.map(duration).join(" to "),
    );
  }
}
