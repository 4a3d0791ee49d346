// Opens an xlsx workbook that has our formulas as a workbook, and not as tables: its formulas and number formats return.
import { strFromU8, unzipSync } from "fflate";
import type { Cell } from "../src/cells/grid";
import { addressOn, freeSheetName } from "../taskpane/workbook/references";
import { area, type FormulaCell, type SheetPlan, type Styled } from "../taskpane/workbook/sheet-plan";
import { columnNumber } from "../src/cells/a1";

const OURS = /<f[ >][^<]*\b(SD\.[A-Z]+|[A-Z]+\.DOMINATES|KUOSMANEN\.THETA)\(/;
const BUILT_IN_FORMATS: Readonly<Record<string, string>> = {
  1: "0",
  2: "0.00",
  9: "0%",
  10: "0.00%",
  14: "yyyy-mm-dd",
};
/** Text in quotes, or a sheet's name and its "!". */
const SHEET_REFERENCE = /"(?:[^"]|"")*"|'((?:[^']|'')+)'!|([\p{L}\p{N}_.]+)!/gu;

const tags = (parent: Document | Element | undefined, name: string): Element[] => [
  ...(parent?.getElementsByTagName(name) ?? []),
];

function placeOf(address: string): [row: number, column: number] {
  return [Number(address.replace(/\D/g, "")) - 1, columnNumber(address.replace(/\d/g, ""))];
}

function contentOf(cell: Element, strings: readonly string[]): Cell {
  const [type, text] = [cell.getAttribute("t"), (tags(cell, "v")[0] ?? tags(cell, "is")[0])?.textContent];
  if (text === undefined || text === "") return null;
  return type === "s"
    ? strings[Number(text)]
    : type === "b"
      ? text === "1"
      : type && type !== "n"
        ? text
        : Number(text);
}

/** Null if it has none of our formulas. `taken` are the names of the sheets that are already open. */
export function sheetsWithFormulas(bytes: Uint8Array, taken: readonly string[]): SheetPlan[] | null {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return null;
  const zipped = unzipSync(bytes, {
    filter: ({ name }) => /^xl\/(worksheets\/[^/]+|[^/]+|_rels\/workbook\.xml)\.(xml|rels)$/.test(name),
  });
  const texts = new Map(Object.entries(zipped).map(([name, content]) => [name, strFromU8(content)]));
  if (![...texts.values()].some((text) => OURS.test(text))) return null;
  const parse = (path: string): Document =>
    new DOMParser().parseFromString(texts.get(`xl/${path}`) ?? "<none/>", "text/xml");
  const strings = tags(parse("sharedStrings.xml"), "si").map((item) =>
    tags(item, "t")
      .map(({ textContent }) => textContent)
      .join(""),
  );
  const styling = parse("styles.xml");
  const codes = new Map(
    tags(styling, "numFmt").map((each) => [each.getAttribute("numFmtId"), each.getAttribute("formatCode")]),
  );
  const formats = tags(tags(styling, "cellXfs")[0], "xf").map((each) => {
    const id = each.getAttribute("numFmtId") ?? "";
    return codes.get(id) ?? BUILT_IN_FORMATS[id];
  });
  const paths = new Map(
    tags(parse("_rels/workbook.xml.rels"), "Relationship").map((each) => [
      each.getAttribute("Id"),
      each.getAttribute("Target"),
    ]),
  );
  const sheets = tags(parse("workbook.xml"), "sheet");
  const names = new Map<string, string>();
  for (const name of sheets.map((sheet) => sheet.getAttribute("name") ?? ""))
    names.set(name, freeSheetName(name, [...taken, ...names.values()]));
  const renamed = (formula: string): string =>
    formula.replace(SHEET_REFERENCE, (whole, quoted?: string, bare?: string) => {
      const name = names.get(quoted?.replaceAll("''", "'") ?? bare ?? "");
      return name ? addressOn(name, "") : whole;
    });

  return sheets.map((sheet) => {
    const document = parse(paths.get(sheet.getAttribute("r:id"))?.replace(/^\/?xl\//, "") ?? "");
    const cells: (Cell | FormulaCell)[][] = [];
    const styles: Styled[] = [];
    const results: number[][] = [];
    for (const cell of tags(document, "c")) {
      const [r, c] = placeOf(cell.getAttribute("r") ?? "A1");
      const [formula] = tags(cell, "f");
      const numberFormat = formats[Number(cell.getAttribute("s"))];
      if (numberFormat) styles.push({ ...area(r, c), numberFormat });
      // A result's last values would stand in the way of its spill.
      if (results.some(([top, left, bottom, right]) => r >= top && r <= bottom && c >= left && c <= right)) continue;
      const end = formula?.getAttribute("t") === "array" ? formula.getAttribute("ref")?.split(":")[1] : undefined;
      if (end) results.push([r, c, ...placeOf(end)]);
      const text = formula?.textContent.replace(/_xl(fn|ws)\./g, "");
      (cells[r] ??= [])[c] = text ? { formula: `=${renamed(text)}` } : contentOf(cell, strings);
    }
    return {
      name: names.get(sheet.getAttribute("name") ?? "") ?? "",
      cells: Array.from(cells, (row = []) => Array.from(row, (cell = null) => cell)),
      styles,
      columnWidths: [],
      charts: [],
    };
  });
}
