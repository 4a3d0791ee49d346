// One table in random combinations of layout, language, date spelling, order, units and extra rows.
import { call } from "../../src/index";
import { randomIndex, seeded } from "../../src/numeric/random";
import { range } from "../support/cases";
import { randomSheet } from "../support/sheets";

const SHEETS = Number(process.env.SHEETS ?? 1200);

/** SD.RETURNS needs the order of time, which SD.TABLE does not when it is given returns. */
const read = (grid, options) =>
  call("SD.RETURNS", grid, /prices/.test(options) ? options : `${options}; input=returns`).catch((error) => error);

function isClean(answer, { names, returns }) {
  const [header, ...rows] = answer;
  return (
    String(header.slice(1)) === String(names) &&
    rows.length === returns.length &&
    rows.every((row, t) => returns[t].every((value, i) => Math.abs(row[i + 1] - value) < 1e-12))
  );
}

test("each sheet gives the clean table or a refusal, and ordinary ones are not refused", async () => {
  const faults = [];
  let refused = 0;
  for (const sheet of range(SHEETS).map(randomSheet)) {
    const answer = await read(sheet.grid, sheet.options);
    const isRefused = answer.code === "#VALUE!";
    refused += isRefused;
    if (isRefused ? sheet.isOrdinary : !Array.isArray(answer) || !isClean(answer, sheet))
      faults.push(`${sheet.about} ${answer.message ?? JSON.stringify(answer.slice(0, 2))}`);
  }
  expect(faults).toEqual([]);
  expect(refused).toBeLessThan(SHEETS / 5);
});

test("any one spoilt value, date or name is refused, with its cell", async () => {
  const faults = [];
  let tried = 0;
  for (const seed of range(SHEETS)) {
    const { grid, used, options, about, isOrdinary } = randomSheet(seed);
    if (!isOrdinary) continue;
    const random = seeded(seed);
    // The first and the last cells are where a slip can pass for a heading or a footnote.
    const { row, column, isDate } = used[[0, 1, used.length - 1][seed % 6] ?? randomIndex(random, used.length)];
    const slips = ["oops", "-O.04", "1.2.3.4", true, ...(isDate ? ["2024-13-45"] : [])];
    const slip = slips[randomIndex(random, slips.length)];
    const answer = await read(grid.with(row, grid[row].with(column, slip)), options);
    tried++;
    if (answer.cell?.row !== row || answer.cell.column !== column || !answer.message.includes(String(slip)))
      faults.push(`${about} ${slip} at ${row},${column}: ${answer.message ?? JSON.stringify(answer.slice(0, 2))}`);
  }
  expect(faults).toEqual([]);
  expect(tried).toBeGreaterThan(SHEETS / 2);
});
