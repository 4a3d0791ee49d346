import type { Grid } from "../../cells/grid";
import { findUncalculated, type Tally } from "./calculation";
import { isDateFormat } from "./number-formats";
import { isTrue, openParts, type Parts, type Relationship, relationshipsOf } from "./parts";
import { readSheet } from "./sheet";
import { plainText, sharedStrings } from "./strings";

export interface Sheet {
  readonly name: string;
  readonly grid: Grid;
  /** Formulas that were never calculated. The grid has zeros or blanks in their place. */
  readonly uncalculated?: Tally;
}

interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly path: string }[];
  readonly is1904: boolean;
  /** Its writer left the calculation to whatever opens it. */
  readonly awaitsCalculation: boolean;
}

const USUAL_PATH = "xl/workbook.xml";

/** The visible sheets' values as they were last calculated. Dates become ISO text, and error cells their text. */
export function parseXlsx(bytes: Uint8Array, label: string): Sheet[] {
  const parts = openParts(bytes, label);
  const roots = parts.has("_rels/.rels") ? relationshipsOf(parts, "") : [];
  const workbookPath = pathOf(roots, "officeDocument") ?? USUAL_PATH;
  const links = relationshipsOf(parts, workbookPath);
  const { sheets, is1904, awaitsCalculation } = readWorkbook(parts, workbookPath, links);
  const shared = {
    strings: sharedStrings(parts, pathOf(links, "sharedStrings")),
    isDateStyle: dateStyles(parts, pathOf(links, "styles")),
    is1904,
  };
  const stored = sheets.map(({ name, path }) => readSheet(parts, path, `${label}, sheet ${name}`, shared));
  const formulas = stored.map((sheet) => sheet.formulas);
  const uncalculated = findUncalculated(formulas, awaitsCalculation);
  return sheets.map(({ name }, k) => ({ name, grid: stored[k].grid, uncalculated: uncalculated[k] }));
}

function pathOf(links: readonly Relationship[], wanted: string): string | undefined {
  return links.find(({ type }) => type === wanted)?.path;
}

function readWorkbook(parts: Parts, path: string, links: readonly Relationship[]): Workbook {
  const worksheets = new Map(links.filter(({ type }) => type === "worksheet").map((link) => [link.id, link.path]));
  const sheets: { name: string; path: string }[] = [];
  let is1904 = false;
  let awaitsCalculation = false;
  parts.walk(path, {
    open(name, attribute) {
      if (name === "workbookPr") is1904 ||= isTrue(attribute("date1904"));
      if (name === "calcPr")
        awaitsCalculation = isTrue(attribute("fullCalcOnLoad")) || !isTrue(attribute("calcOnSave") ?? "true");
      if (name !== "sheet" || (attribute("state") ?? "visible") !== "visible") return;
      const sheetPath = worksheets.get(attribute("id") ?? "");
      if (sheetPath) sheets.push({ name: plainText(attribute("name") ?? "Sheet"), path: sheetPath });
    },
  });
  return { sheets, is1904, awaitsCalculation };
}

/** Whether each cell style shows a date. Named styles and conditional formats have lists of their own, which do not count. */
function dateStyles(parts: Parts, path: string | undefined): boolean[] {
  if (!path) return [];
  const codes = new Map<number, string | undefined>();
  const formatIds: number[] = [];
  let list = "";
  parts.walk(path, {
    open(name, attribute) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(Number(attribute("numFmtId")), attribute("formatCode"));
      if (name === "xf" && list === "cellXfs") formatIds.push(Number(attribute("numFmtId")));
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return formatIds.map((id) => isDateFormat(id, codes.get(id)));
}
