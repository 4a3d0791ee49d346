import { simulate } from "./data";
import { atMost, call, duration, isolated, medianTime, rounded } from "./measure";

export default async function* memory() {
  const [small, large] = [10_000, 100_000].map((rows) => {
    const { table, index } = simulate(rows, 40);
    return isolated("SD.OPTIMIZE", table, index);
  });
  yield atMost(
    "SSD, 100,000 × 40 against 10,000 × 40: added memory",
    large.added / small.added,
    12,
    "×",
    `${rounded(large.added)} MB`,
  );

  const [narrow, wide] = [500, 5000].map((assets) => simulate(260, assets, 0.025));
  const narrowTime = await medianTime(() => call("SD.OPTIMIZE", narrow.table, narrow.index), 11, 3);
  const wideTime = await medianTime(() => call("SD.OPTIMIZE", wide.table, wide.index), 11, 3);
  yield atMost(
    "SSD, simulated 260 × 5,000 against 260 × 500: time",
    wideTime / narrowTime,
    20,
    "×",
    duration(wideTime),
  );
  yield atMost(
    "SSD, simulated 260 × 5,000: peak of the process",
    isolated("SD.OPTIMIZE", wide.table, wide.index).peak,
    500,
    " MB",
  );

  const { table, index } = simulate(250, 20);
  for (const solver of ["glpk", "highs"]) {
    const after = async (calls) => {
      for (let k = 0; k < calls; k++)
        await call("SD.OPTIMIZE", table, index, "SSD", `solver=${solver}; max=${0.3 + k / 1e4}`);
      return process.memoryUsage.rss() / 1e6;
    };
    const [first, later] = [await after(500), await after(2000)];
    yield atMost(
      `The process after 2,500 solves against 500, ${solver}`,
      later / first,
      1.25,
      "×",
      `${rounded(later)} MB`,
    );
  }
}
