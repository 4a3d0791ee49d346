import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readArgument } from "../../cli/arguments";
import { xlsxOf } from "../support/xlsx";

const DATA = [
  ["A", "B"],
  [0.01, 0.02],
  [0.03, -0.01],
];
const folder = mkdtempSync(join(tmpdir(), "sdx-notes-"));
const read = (First, suffix = "") => {
  const path = join(folder, "book.xlsx");
  writeFileSync(path, xlsxOf({ First, Data: DATA }));
  return readArgument(path + suffix);
};

beforeAll(() => jest.spyOn(console, "error").mockImplementation(() => {}));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["prose", [["Monthly returns"], ["Net of fees, from 2019"]]],
  ["two dates", [["Report"], ["From", { date: 45_322 }], ["To", { date: 45_382 }]]],
  ["dates with no format", [["Report"], ["From", 45_322], ["To", 45_382]]],
  ["captions", [["Report"], ["Version", 1.2], ["Funds:", 12], ["Year", 2024]]],
  ["numbered notes", [["Notes"], [1, "Net of fees"], [2, "In euros"]]],
  ["a formula for today", '<row><c t="inlineStr"><is><t>Printed</t></is></c><c><f>TODAY()</f></c></row>'],
])("a first sheet of %s is passed over", (_, sheet) => {
  expect(read(sheet)).toEqual(DATA);
});

test.each([
  [
    "weights",
    [
      ["A", 0.4],
      ["B", 0.6],
    ],
  ],
  ["a row of weights", [[0.4, 0.6]]],
  [
    "one limit",
    [
      ["Asset", "Max"],
      ["A", 0.3],
    ],
  ],
  ["one number", [[0.02]]],
  ["numbers kept as text", [["A"], ["1,5%"], ["2,5%"]]],
  ["prices that could be dates", [["Nikkei"], [38_000], [39_000], [38_500]]],
])("a first sheet of %s is still the default", (_, sheet) => {
  expect(read(sheet)).toEqual(sheet);
});

test("notes keep their number and their title", () => {
  const notes = [["Read me"]];
  expect(["#1", "#First", "#2", "#Data"].map((suffix) => read(notes, suffix))).toEqual([notes, notes, DATA, DATA]);
});

test("a first sheet that was never calculated is refused, not passed over, and the next can be named", () => {
  const formulas = `<row><c t="inlineStr"><is><t>A</t></is></c></row>${"<row><c><f>Data!A2</f></c></row>".repeat(3)}`;
  expect(() => read(formulas)).toThrow(/sheet First, cell A2: .*calculated/);
  expect(read(formulas, "#2")).toEqual(DATA);
});
