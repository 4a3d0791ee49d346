import { openFile } from "../../src/files/open";
import { call } from "../../src/index";
import { xlsxOf } from "../support/xlsx";

const open = (sheets, options) => openFile("book.xlsx", xlsxOf(sheets, options));
const cellOf = (xml, options) => open({ S: `<row>${xml}</row>` }, options)[0].grid[0][0];
const shown = (serial, options) => open({ S: [[{ date: serial }]] }, options)[0].grid[0][0];
const replacing = (path, from, to) => (parts) => ({ ...parts, [path]: parts[path].replace(from, to) });

describe("number formats", () => {
  test.each([
    "#,##0.00\\ _Y_T_L",
    '_-* #,##0.00\\ _D_M_-;\\-* #,##0.00\\ _D_M_-;_-* "-"??\\ _D_M_-;_-@_-',
    "*d0.00",
    '0.0 "days; yy"',
    '0.0\\"\\d\\a\\y\\s\\"',
    "[$JPY-411]#,##0;[Red]-#,##0",
    "#,##0.00 USD",
    "0.00 DM",
    "General",
    'Standard" d"',
    "[Red]General",
    "0.00E+00",
    "@",
    "h:mm AM/PM",
    "mm:ss.0",
    "[$-F400]h:mm:ss\\ AM/PM",
    "[h]:mm",
    "[mm]",
    ...[0, 4, 11, 18, 21, 44, 45, 46],
  ])("%s leaves a number as it is", (format) => {
    expect(shown(45_322, { format })).toBe(45_322);
    expect(shown(45_322, { format, is1904: true })).toBe(45_322);
  });

  test.each([
    "mmm",
    "MM",
    "yyyy",
    "[$-409]mmm\\-yy;@",
    "[$-x-sysdate]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
    '[DBNum1][$-804]yyyy"年"m"月"',
    '[$-411]ggge"年"m"月"',
    "d/m/yy h:mm:ss.000 AM/PM",
    "dd/mm_);0",
    ...[14, 17, 22, 31, 57, 81],
  ])("%s shows a date, from 1900 or from 1904", (format) => {
    expect(shown(45_322, { format })).toBe("2024-01-31");
    expect(shown(43_860, { format, is1904: true })).toBe("2024-01-31");
  });

  test("a conditional format does not change a cell's own", () => {
    const dxf = '<dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs>';
    expect(shown(100, { format: "0.00", edit: replacing("xl/styles.xml", "</cellXfs>", `$&${dxf}`) })).toBe(100);
  });
});

test.each([
  ['<c t="d"><v>2024-01-31T00:00:00.000Z</v></c>', "2024-01-31"],
  ['<c t="d" s="1"><v>2024-01-31</v></c>', "2024-01-31"],
  ['<c t="d"><v>2024-01-31T16:30</v></c>', "2024-01-31 16:30:00"],
  ['<c t="b"><v>true</v></c>', true],
  ['<c t="b"><v>false</v></c>', false],
  ['<c t="b"><v>0</v></c>', false],
])("%s is %s, whatever the date system", (xml, value) => {
  expect(cellOf(xml)).toBe(value);
  expect(cellOf(xml, { is1904: true })).toBe(value);
});

test.each([
  ["<![CDATA[S&P <500> &amp;]]>", "S&P <500> &amp;"],
  ["A &amp; <![CDATA[B]]>", "A & B"],
  ["World_x000D_\nEquity_x000d_", "World Equity"],
  ["World&#10;Equity", "World Equity"],
  ["Z_x00FC_rich", "Zürich"],
  ["A_x005F_x000D_", "A_x000D_"],
])("the stored text %j is %j, inline or shared", (stored, text) => {
  expect(cellOf(`<c t="inlineStr"><is><t>${stored}</t></is></c>`)).toBe(text);
  const edit = replacing("xl/sharedStrings.xml", "NAME", () => stored);
  expect(open({ S: [["NAME"]] }, { edit })[0].grid).toEqual([[text]]);
});

describe("parts are found", () => {
  test.each([
    ["./worksheets/sheet0.xml", "xl/worksheets/sheet0.xml"],
    ["../xl/Worksheets/./sheet0.xml", "xl/worksheets/sheet0.xml"],
    ["../data/my%20sheet.xml", "data/my sheet.xml"],
    ["my%20sheet.xml", "xl/my%20sheet.xml"],
    ["worksheets\\100%.xml", "xl/worksheets/100%.xml"],
  ])("at %s", (target, path) => {
    const edit = ({ "xl/worksheets/sheet0.xml": sheet, ...rest }) => ({
      ...replacing("xl/_rels/workbook.xml.rels", "worksheets/sheet0.xml", target)(rest),
      [path]: sheet,
    });
    expect(open({ S: [["A", 1]] }, { edit })[0].grid).toEqual([["A", 1]]);
  });

  test("from a workbook part with another name and folder", () => {
    const edit = ({ "xl/workbook.xml": workbook, "xl/_rels/workbook.xml.rels": links, ...rest }) => ({
      ...rest,
      "_rels/.rels":
        '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="./book.xml"/></Relationships>',
      "book.xml": workbook,
      "_rels/book.xml.rels": links.replace(/Target="(?!\/)/g, "$&xl/"),
    });
    expect(open({ S: [["A", { date: 45_322 }]] }, { edit })[0].grid).toEqual([["A", "2024-01-31"]]);
  });
});

describe("formulas", () => {
  const ON_LOAD = { calculation: 'fullCalcOnLoad="1"' };
  const REFUSAL = /^book.xlsx, sheet Calc, cell B1: .*calculated.*Open and save the file in a spreadsheet/;
  const sheetOf = (...cells) => cells.map((cell) => `<row><c><v>0.5</v></c>${cell}</row>`).join("");
  const giving = (value) => `<c><f>A1*2</f><v>${value}</v></c>`;
  const results = ({ grid }) => grid.map((row) => row[1]);

  test.each([
    ["no result", sheetOf("<c><f>A1*2</f></c>", giving(1)), {}],
    ["an empty result", sheetOf(giving(""), giving("")), {}],
    ["no result for a shared formula", sheetOf('<c><f t="shared" si="0"/><v/></c>'), {}],
    ["only zeros that await loading", sheetOf(giving(0), giving(0)), ON_LOAD],
    ["only zeros under manual calculation", sheetOf(giving(0)), { calculation: 'calcMode="manual" calcOnSave="0"' }],
    ["nothing else on their sheet", "<row><c/><c><f>1+1</f></c></row>", {}],
  ])("with %s are refused", (_, Calc, options) => {
    expect(() => open({ Notes: [["Read me"]], Calc }, options)).toThrow(REFUSAL);
  });

  test("with real results are read, zeros and empty text among them", () => {
    const Calc = sheetOf(giving(0), giving(1), '<c t="str"><f>""</f><v></v></c>');
    const [calc, check] = open({ Calc, Check: sheetOf(giving(0)) }, ON_LOAD);
    expect([results(calc), results(check)]).toEqual([[0, 1, undefined], [0]]);
    expect(results(open({ Calc: sheetOf(giving(0), giving(0)) })[0])).toEqual([0, 0]);
  });

  test("that were never calculated spoil only their own sheet, which keeps its place and loses its zeros", () => {
    const Calc = sheetOf(giving(0), giving(0), giving(0));
    const [calc, sound] = open({ Calc, Sound: sheetOf(giving(1), giving(2)) }, ON_LOAD);
    expect(calc.refusal).toMatch(REFUSAL);
    expect(calc.grid).toEqual([[calc.refusal]]);
    expect([sound.refusal, results(sound)]).toEqual([undefined, [1, 2]]);
  });
});

test("totals that were never calculated do not stand in the way of the table above them", async () => {
  const row = (label, cell) => `<row><c t="inlineStr"><is><t>${label}</t></is></c>${cell}</row>`;
  const rows = [
    row("Date", '<c t="inlineStr"><is><t>A</t></is></c>'),
    row("2024-01-31", "<c><v>0.01</v></c>"),
    row("2024-02-29", "<c><v>0.03</v></c>"),
    row("Total", "<c><f>SUM(B2:B3)</f></c>"),
  ];
  const [{ grid }] = openFile("book.xlsx", xlsxOf({ Sheet: rows.join("") }));
  expect((await call("SD.TABLE", grid)).map(([, value]) => value)).toEqual(["A", 0.01, 0.03]);
});
