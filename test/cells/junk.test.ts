// Whatever a range holds, the reader gives a table or a message of its own.
import { call } from "../../src/index";
import { randomIndex, seeded } from "../../src/numeric/random";
import { range } from "../support/cases";
import { randomSheet } from "../support/sheets";

const CELLS = [
  null,
  0,
  1,
  2024,
  45_322,
  -0.01,
  true,
  "#N/A",
  "Date",
  "Ticker",
  "Close",
  "Jan",
  "Q1",
  "Total",
  "%",
  "2024-01-31",
  "01/02/24",
];
const OPTIONS = [
  "",
  "",
  "layout=wide",
  "layout=long",
  "layout=history",
  "layout=calendar",
  "layout=rows",
  "field=Open",
  "frequency=quarter; missing=drop-rows",
  "header=true",
];

test("a sheet with cells changed and parts cut off never makes the reader itself fail", async () => {
  const faults = [];
  for (const seed of range(Number(process.env.SHEETS ?? 1500))) {
    const random = seeded(seed);
    const oneOf = (items) => items[randomIndex(random, items.length)];
    const sheet = randomSheet(seed);
    const share = oneOf([0, 0.02, 0.2, 1]);
    const [top, left] = [oneOf([0, 0, 1, 3]), oneOf([0, 0, 1])];
    const grid = sheet.grid
      .slice(top, top + oneOf([1, 2, 4, 100]))
      .map((row) =>
        row.slice(left, left + oneOf([3, 100, 100, 100])).map((cell) => (random() < share ? oneOf(CELLS) : cell)),
      );
    const answer = await call(
      "SD.TABLE",
      grid,
      `${sheet.options}; ${oneOf(OPTIONS)}; output=${oneOf(["table", "report"])}`,
    ).catch((error) => error);
    if (answer.code === "#N/A" || /undefined|NaN/.test(answer.message ?? answer.join()))
      faults.push(`${seed} ${answer.message ?? answer.join()}`);
  }
  expect(faults).toEqual([]);
});
