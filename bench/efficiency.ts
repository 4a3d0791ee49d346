import { mean, range } from "../test/support/cases";
import { dataset, simulate } from "./data";
import { atMost, call, duration, isolated, medianTime, rounded, time } from "./measure";

export default async function* efficiency() {
  const { table, index } = dataset("daily");
  const optimum = await call("SD.OPTIMIZE", table, index, "SSD", "output=returns");
  const one = await medianTime(() => call("SD.OPTIMIZE", table, index), 11, 5);
  for (const [benchmark, name] of [
    [index, "the index"],
    [optimum, "an efficient portfolio"],
  ]) {
    const spent = await medianTime(() => call("SD.EFFICIENCY", table, benchmark), 11, 3);
    yield atMost(`SD.EFFICIENCY of ${name}, 2,499 × 29`, spent / one, 5, " SD.OPTIMIZE calls", duration(spent));
  }

  const weekly = dataset("weekly");
  const sufficient = await time(() =>
    call("KUOSMANEN.THETA", weekly.table.slice(0, 150), weekly.index.slice(0, 150), "SSD-sufficient"),
  );
  yield { what: "The sufficient statistic, 150 × 28", figure: duration(sufficient) };

  const annual = dataset("annual").table;
  const means = annual[0].map((_, i) => mean(annual.map((row) => row[i])));
  const top = means.map((value) => Number(value === Math.max(...means)));
  const mixed = (await call("SD.OPTIMIZE", annual, "equal")).map(([, weight]) => weight);
  for (const [weights, name] of [
    [top, "the asset of highest mean"],
    [mixed, "an SSD optimum"],
  ]) {
    for (const scenario of ["all", "any"]) {
      const spent = await time(() => call("SD.STABILITY", annual, [weights], null, `scenario=${scenario}`));
      yield atMost(
        `SD.STABILITY of ${name}, 40 × 7, scenario=${scenario}`,
        (100 * spent) / 60_000,
        25,
        "% of the time limit",
        duration(spent),
      );
    }
  }

  const weightsFor = (assets) => [range(assets).map((i) => (i < 4 ? 0.25 : 0))];
  for (const order of ["SSD", "FSD"]) {
    const worstOf = (returns) =>
      isolated("SD.WORSTCASE", returns, weightsFor(returns[0].length), "equal", 0.0001, order);
    const real = worstOf(table);
    yield {
      what: `SD.WORSTCASE for ${order}, 2,499 × 29`,
      figure: `${duration(real.milliseconds)}, ${rounded(real.peak)} MB`,
    };
    const [small, large] = [2500, 25_000].map((rows) => worstOf(simulate(rows, 29).table));
    yield atMost(
      `SD.WORSTCASE for ${order}, ten times the rows: time`,
      large.milliseconds / small.milliseconds,
      15,
      " times",
      duration(large.milliseconds),
    );
    yield atMost(
      `SD.WORSTCASE for ${order}, ten times the rows: added memory`,
      large.added / small.added,
      15,
      " times",
      `${rounded(large.added)} MB`,
    );
  }
}
