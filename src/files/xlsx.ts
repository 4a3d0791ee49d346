import { Parser } from "saxen";
import { formatDate } from "../cells/values/calendar";
import { assertRangeWithinLimits, type Cell, type Grid } from "../cells/grid";
import { damaged, unpackXml } from "./archive";
import { decodeText } from "./encoding";

export interface Sheet {
  readonly name: string;
  readonly grid: Grid;
}

/** What to do at each element, by its name without any prefix. */
interface Visitor {
  readonly open?: (name: string, attribute: (key: string) => string | undefined) => void;
  readonly text?: (text: string) => void;
  readonly close?: (name: string) => void;
}

type Walk = (path: string, visitor: Visitor) => void;

const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel's built-in number formats that show a date. */
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The visible sheets' values as they were last calculated. Dates become ISO text, and error cells their text. */
export function parseXlsx(bytes: Uint8Array, label: string): Sheet[] {
  const parts = unpackXml(bytes, label);
  const walk: Walk = (path, { open, text, close }) => {
    const part = parts.get(path.toLowerCase());
    if (!part) throw damaged(label, `it has no ${path}`);
    const parser = new Parser();
    parser.on("openTag", (name, attributes, decode) =>
      open?.(localName(name), (key) => {
        const all = attributes() || {};
        const value = all[key] ?? Object.entries(all).find(([other]) => localName(other) === key)?.[1];
        return value && decode(value);
      }),
    );
    parser.on("text", (content, decode) => text?.(decode(content)));
    parser.on("closeTag", (name) => close?.(localName(name)));
    parser.on("error", ({ message }) => {
      throw damaged(label, message);
    });
    parser.parse(decodeText(part, label));
  };

  const links = new Map<string, { type: string; path: string }>();
  walk("xl/_rels/workbook.xml.rels", {
    open(name, attribute) {
      const target = attribute("Target") ?? "";
      if (name === "Relationship")
        links.set(attribute("Id") ?? "", {
          type: attribute("Type")?.split("/").at(-1) ?? "",
          path: target.startsWith("/") ? target.slice(1) : `xl/${target}`,
        });
    },
  });
  const sheets: { name: string; path: string }[] = [];
  let epoch = 0;
  walk("xl/workbook.xml", {
    open(name, attribute) {
      if (name === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? "")) epoch = DAYS_FROM_1900_TO_1904;
      const link =
        name === "sheet" && (attribute("state") ?? "visible") === "visible"
          ? links.get(attribute("id") ?? "")
          : undefined;
      if (link?.type === "worksheet") sheets.push({ name: attribute("name") ?? "Sheet", path: link.path });
    },
  });

  const pathOf = (wanted: string): string | undefined => [...links.values()].find(({ type }) => type === wanted)?.path;
  const [strings, isDateStyle] = [sharedStrings(walk, pathOf("sharedStrings")), dateStyles(walk, pathOf("styles"))];
  const toCell = (content: string, type: string | undefined, style: number): Cell => {
    if (content === "") return null;
    if (type === "s") return strings[Number(content)] ?? null;
    if (type === "b") return content === "1";
    if (type !== undefined && type !== "n") return content;
    const value = Number(content);
    return isDateStyle[style] && value > 61 && value < 2e6 ? formatDate(value + epoch, "day") : value;
  };
  return sheets.map(({ name, path }) => ({ name, grid: readSheet(walk, path, `${label}, sheet ${name}`, toCell) }));
}

/** Gathers the text of a string or a cell, without its formula or phonetic guide. `finish` is told when `element` ends. */
function gatherText(element: string, finish: (text: string) => void, open?: Visitor["open"]): Visitor {
  let [text, isInside, isPhonetic] = ["", false, false];
  return {
    open(name, attribute) {
      isPhonetic ||= name === "rPh";
      isInside = (name === "t" || name === "v") && !isPhonetic;
      open?.(name, attribute);
    },
    text: (content) => isInside && (text += content),
    close(name) {
      [isInside, isPhonetic] = [false, isPhonetic && name !== "rPh"];
      if (name !== element) return;
      finish(text);
      text = "";
    },
  };
}

function sharedStrings(walk: Walk, path: string | undefined): string[] {
  const strings: string[] = [];
  if (path)
    walk(
      path,
      gatherText("si", (text) => strings.push(text)),
    );
  return strings;
}

function dateStyles(walk: Walk, path: string | undefined): boolean[] {
  const formats = new Map(DATE_FORMATS.map((id) => [id, true]));
  const styles: boolean[] = [];
  let isCellStyles = false;
  const open: Visitor["open"] = (name, attribute) => {
    if (name === "numFmt")
      formats.set(
        Number(attribute("numFmtId")),
        /[dy]/i.test(attribute("formatCode")?.replace(/"[^"]*"|\[[^\]]*\]|\\.|^(general|standard)$/gi, "") ?? ""),
      );
    isCellStyles ||= name === "cellXfs";
    if (name === "xf" && isCellStyles) styles.push(formats.get(Number(attribute("numFmtId"))) ?? false);
  };
  if (path) walk(path, { open, close: (name) => (isCellStyles &&= name !== "cellXfs") });
  return styles;
}

function readSheet(
  walk: Walk,
  path: string,
  label: string,
  toCell: (content: string, type: string | undefined, style: number) => Cell,
): Grid {
  const grid: Cell[][] = [];
  let [row, column, width, style] = [-1, -1, 0, 0];
  let type: string | undefined;
  const place = (content: string): void => {
    const cell = toCell(content, type, style);
    if (cell === null || !(row >= 0)) return;
    // One stray cell far away would otherwise claim all the room before it.
    assertRangeWithinLimits(label, Math.max(grid.length, row + 1), (width = Math.max(width, column + 1)));
    while (grid.length <= row) grid.push([]);
    while (grid[row].length < column) grid[row].push(null);
    grid[row][column] = cell;
  };
  const open: Visitor["open"] = (name, attribute) => {
    if (name === "row") [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
    if (name !== "c") return;
    const letters = /^[A-Z]{1,3}/.exec(attribute("r") ?? "")?.[0];
    column = letters
      ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1
      : column + 1;
    [type, style] = [attribute("t"), Number(attribute("s") ?? 0)];
  };
  walk(path, gatherText("c", place, open));
  return grid;
}
