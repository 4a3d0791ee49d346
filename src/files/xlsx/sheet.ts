import { DAYS_FROM_1900_TO_1904, formatDate } from "../../cells/values/calendar";
import { assertRangeWithinLimits, type Cell, type Grid } from "../../cells/grid";
import { countFormula, type Formulas, noFormulas } from "./calculation";
import { isTrue, type Parts, type Visitor } from "./parts";
import { gatherText, plainText } from "./strings";
import { columnNumber } from "../../cells/a1";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly isDateStyle: readonly boolean[];
  readonly is1904: boolean;
}

export interface StoredSheet {
  readonly grid: Grid;
  readonly formulas: Formulas;
}

/** Excel counts a 29 February 1900, so smaller serial numbers are a day out. */
const FIRST_SERIAL = 62;
/** Larger numbers in a date format are amounts, or dates written as 20240131. */
const LAST_SERIAL = 2e6;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(:\d\d)?(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?$/;

/** A cell of type "d", spelled as the dates that come from serial numbers are. */
function isoDate(content: string): string {
  const [, day, minute = "00:00", second = ":00"] = ISO_MOMENT.exec(content.trim()) ?? [];
  if (!day) return content;
  return minute + second === "00:00:00" ? day : `${day} ${minute}${second}`;
}

function toCell(content: string, type: string, style: number, { strings, isDateStyle, is1904 }: Shared): Cell {
  if (content === "") return null;
  if (type === "s") return strings[Number(content)] ?? null;
  if (type === "b") return isTrue(content);
  if (type === "d") return isoDate(content);
  if (type !== "n") return plainText(content);
  if (content.trim() === "") return null;
  const value = Number(content);
  const serial = value + (is1904 ? DAYS_FROM_1900_TO_1904 : 0);
  const isDate = isDateStyle[style] && value >= 1 && serial >= FIRST_SERIAL && serial < LAST_SERIAL;
  return isDate ? formatDate(serial, "day") : value;
}

export function readSheet(parts: Parts, path: string, label: string, shared: Shared): StoredSheet {
  const grid: Cell[][] = [];
  const formulas = noFormulas();
  let row = -1;
  let column = -1;
  let width = 0;
  let style = 0;
  let type = "n";
  let hasFormula = false;
  let hasValue = false;

  const place = (content: string): void => {
    if (!(row >= 0)) return;
    const cell = toCell(content, type, style, shared);
    // A formula may well give empty text, but not an empty number.
    const isEmptyText = hasValue && (type === "str" || type === "inlineStr");
    if (hasFormula) countFormula(formulas, cell ?? (isEmptyText ? "" : null), row, column);
    if (cell === null) return;
    width = Math.max(width, column + 1);
    // One stray cell far away would otherwise claim all the room before it.
    assertRangeWithinLimits(label, Math.max(grid.length, row + 1), width);
    while (grid.length <= row) grid.push([]);
    while (grid[row].length < column) grid[row].push(null);
    grid[row][column] = cell;
  };
  const open: Visitor["open"] = (name, attribute) => {
    if (name === "row") {
      row = Number(attribute("r") ?? row + 2) - 1;
      column = -1;
    } else if (name === "c") {
      const letters = /^[A-Z]{1,3}/.exec(attribute("r") ?? "")?.[0];
      column = letters ? columnNumber(letters) : column + 1;
      type = attribute("t") ?? "n";
      style = Number(attribute("s") ?? 0);
      hasFormula = false;
      hasValue = false;
    }
    hasFormula ||= name === "f";
    hasValue ||= name === "v" || name === "is";
  };
  parts.walk(path, gatherText("c", place, open));
  return { grid, formulas };
}
