import { dataset } from "./data";
import { atMost, call, duration, medianTime, time } from "./measure";

const TIME_LIMIT = 60_000;

export default async function* mandate() {
  const { table, index } = dataset("sp500");
  const names = table[0].map((_, i) => `S${i + 1}`);
  const held = [["Asset", "Current"], ...names.map((name) => [name, 1 / names.length])];
  const solve = (options, limits = null) => call("SD.OPTIMIZE", [names, ...table], index, "SSD", options, null, limits);
  const plain = await medianTime(() => solve(null), 11, 3);
  for (const turnover of [0.2, 0.8]) {
    const limited = await medianTime(() => solve(`turnover=${turnover}`, held), 11, 3);
    yield atMost(
      `turnover=${turnover}, 595 × 442, against the plain solve`,
      limited / plain,
      3,
      " times",
      duration(limited),
    );
  }
  for (const [name, holdings] of [
    ["weekly", 6],
    ["sp500", 5],
  ]) {
    const data = dataset(name);
    const proof = await time(() => call("SD.OPTIMIZE", data.table, data.index, "SSD", `holdings=${holdings}`));
    const size = `${data.table.length.toLocaleString("en-US")} × ${data.table[0].length}`;
    yield atMost(
      `holdings=${holdings}, ${size}, proved`,
      (100 * proof) / TIME_LIMIT,
      100,
      "% of the time limit",
      duration(proof),
    );
  }
}
