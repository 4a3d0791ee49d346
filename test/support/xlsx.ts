import { strToU8, zipSync } from "fflate";
import { cellName } from "../../src/cells/a1";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/**
 * A small workbook. A sheet is a grid, or the XML of its rows. `{ date }` is a serial number in `format`, a code or a
 * built-in id. `calculation` is the attributes of calcPr, and `edit` may change the parts before they are zipped.
 */
export function xlsxOf(
  sheets,
  { is1904 = false, hidden = [], format = "d\\.m\\.yyyy", calculation = "", edit = (parts) => parts } = {},
) {
  const isBuiltIn = typeof format === "number";
  const formats = isBuiltIn ? "" : `<numFmt numFmtId="164" formatCode="${escaped(format).replaceAll('"', "&quot;")}"/>`;
  const strings = [];
  const cellXml = (cell, at) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${at}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${at}"${cell.date ? ' s="1"' : ""}><v>${cell.date ?? cell}</v></c>`;
  };
  const rowsXml = (grid) =>
    typeof grid === "string"
      ? grid
      : grid
          .map((row, r) => `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, cellName(r, c))).join("")}</row>`)
          .join("");
  const names = Object.keys(sheets);
  const links = [
    ...names.map((_, k) => ["worksheet", `worksheets/sheet${k}.xml`]),
    ["sharedStrings", "/xl/sharedStrings.xml"],
    ["styles", "styles.xml"],
  ];
  const parts = {
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/sheet${k}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t><rPh><t>guide</t></rPh></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats}</numFmts><cellXfs><xf numFmtId="10"/><xf numFmtId="${isBuiltIn ? format : 164}"/></cellXfs></styleSheet>`,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><workbookPr date1904="${Number(is1904)}"/><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="r${k}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`).join("")}</sheets><calcPr ${calculation}/></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.map(([type, target], k) => `<Relationship Id="r${k}" Type="${RELATION}/${type}" Target="${target}"/>`).join("")}</Relationships>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(edit(parts)).map(([path, xml]) => [path, [strToU8(xml), {}]]))),
  );
}
