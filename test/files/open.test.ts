import { formatCsv } from "../../src/files/csv";
import { openFile } from "../../src/files/open";
import { call } from "../../src/index";
import { xlsxOf } from "../support/xlsx";

const gridOf = (content) => openFile("data.csv", Buffer.from(content))[0].grid;
const CLEAN = [
  ["Date", "Zürich €", "B"],
  ["2024-01-31", 1234.5, 0.25],
  ["2024-02-29", 1300, 1.125],
  ["2024-03-31", 1250.25, 1.5],
];
const expected = () => call("SD.RETURNS", CLEAN);
const written = (separator, decimal = ".", newline = "\n") =>
  CLEAN.map((row) =>
    row.map((cell) => (typeof cell === "number" ? String(cell).replace(".", decimal) : cell)).join(separator),
  ).join(newline) + newline;
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["commas", written(",")],
  ["semicolons and decimal commas", written(";", ",", "\r\n")],
  ["tabs", written("\t")],
  ["bars and old Mac line ends", written("|", ".", "\r")],
  ["a sep= line", `sep=;\n${written(";")}`],
  ["a title with commas", `Prices, daily, in euros\n\n${written(";", ",")}`],
  [
    "quoted decimal commas and thousands",
    'Date,"Zürich €",B\n2024-01-31,"1.234,5","0,25"\n2024-02-29,"1.300","1,125"\n2024-03-31,"1.250,25","1,5"',
  ],
  ["a UTF-8 mark", `\ufeff${written(",")}`],
  ["UTF-16", utf16(`\ufeff${written("\t")}`)],
  ["UTF-16 with no mark", utf16(written("\t"))],
  ["big-endian UTF-16", utf16(`\ufeff${written("\t")}`).swap16()],
  ["Windows-1252", Buffer.from(written(",").replace("€", "\x80"), "latin1")],
  [
    "xlsx",
    xlsxOf({
      Prices: CLEAN.map(([date, ...rest], r) => [r ? { date: [45_322, 45_351, 45_382][r - 1] } : date, ...rest]),
    }),
  ],
  [
    "xlsx from 1904",
    xlsxOf(
      { Prices: CLEAN.map(([date, ...rest], r) => [r ? { date: [43_860, 43_889, 43_920][r - 1] } : date, ...rest]) },
      { is1904: true },
    ),
  ],
])("a file with %s reads as the clean table", async (_, content) => {
  expect(await call("SD.RETURNS", gridOf(content))).toEqual(await expected());
});

test("one column of decimal commas is not split, and columns parted by spaces are", async () => {
  expect(await call("SD.GAP", gridOf("Fund\n0,02\n-0,015\n0,1\n"), [0.02, -0.015, 0.1], "FSD")).toBe(0);
  expect(gridOf("  A   B\n 0.1  -0.2\n 0.3   0.4")).toEqual([
    ["A", "B"],
    [0.1, -0.2],
    [0.3, 0.4],
  ]);
});

test("a file of stacked tables offers each by its title", () => {
  const text =
    "Made by a program, from a database.\nMissing data are -99.99.\n\n  Monthly Returns\n,Small,Big\n192607, 1.3, 0.9\n192608, 0.6, -1.5\n\n  Annual Returns\n,Small,Big\n1927, 31.4, 26.2\n\nCopyright 2020\n";
  expect(openFile("ff.csv", Buffer.from(text)).map(({ title, grid }) => [title, grid.length])).toEqual([
    ["Monthly Returns", 3],
    ["Annual Returns", 2],
  ]);
});

test("a workbook offers its visible, filled sheets, with the values of formulas and errors", () => {
  const rows =
    '<row><c t="inlineStr"><is><t>A&amp;B</t></is></c><c><f>1+1</f><v>2</v></c><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c></row>';
  const tables = openFile(
    "book.xlsx",
    xlsxOf({ Secret: [[1]], Empty: [], Odd: rows, Plain: [[null, 3]] }, { hidden: ["Secret"] }),
  );
  expect(tables.map(({ title, grid }) => [title, grid])).toEqual([
    ["Odd", [["A&B", 2, "#N/A", true]]],
    ["Plain", [[null, 3]]],
  ]);
});

describe("an xlsx that inflates hugely is refused", () => {
  const bomb = xlsxOf({ Sheet: " ".repeat(30e6) });

  test("when it says so", () => expect(() => gridOf(bomb)).toThrow(/inflates to more than 20 MB/));

  test("when its declared sizes are false", () => {
    const lying = Buffer.from(bomb);
    const size = lying.subarray(22, 26).toString("latin1");
    for (let at; (at = lying.indexOf(size, 0, "latin1")) >= 0;) lying.writeUInt32LE(1000, at);
    expect(() => gridOf(lying)).toThrow(/inflates to more than/);
  });
});

test.each([
  [
    xlsxOf({ Sheet: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    /sheet Sheet has 1,048,576 rows; the limit is 100,000/,
  ],
  [xlsxOf({ Sheet: [[1, 2]] }).subarray(0, 300), /is damaged/],
  [xlsxOf({ Sheet: "<row><c><v>1</v></row>" }), /is damaged/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 1]), /old xls/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2, 3, 4]), /neither text nor/],
  ["", /is empty/],
  ['A,B\n1,"2\n3,4', /line 2: a quotation mark is never closed/],
  ["1\n".repeat(200_000), /rows; the limit is 100,000/],
])("bad file %# is refused with its cause", (content, message) => {
  expect(() => gridOf(content)).toThrow(message);
});

test("exported text cannot run as a formula, and numbers stay numbers", () => {
  expect(formatCsv([["=1+1", "@A1", "+1", "-x", "<img src=x>", -0.5, "a,b", true]])).toBe(
    `"'=1+1","'@A1","'+1","'-x",<img src=x>,-0.5,"a,b",TRUE\n`,
  );
});

test("a blank line inside one of several tables does not end it", () => {
  const text = "First\n,A,B\n2022,.1,.2\n\n2023,.3,.4\n\nSecond\n,A,B\n2024,.5,.6\n";
  const tables = openFile("two.csv", new TextEncoder().encode(text));
  expect(tables.map(({ title, grid }) => [title, grid.at(-1)[0]])).toEqual([
    ["First", 2023],
    ["Second", 2024],
  ]);
});
