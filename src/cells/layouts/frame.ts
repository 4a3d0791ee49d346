import { parseDate } from "../values/dates";
import { type Cell, type Grid, isBlank, isEmpty, keyOf, textOf } from "../grid";
import { isMissingMark, roughNumber } from "../values/numbers";
import { isDateHeading } from "../series/timeline";

/** Where a table lies among the titles, notes and totals of its range. Rows count from 0. */
export interface Frame {
  /** −1 when there is none. */
  readonly header: number;
  readonly start: number;
  /** One past the last row of data. */
  readonly end: number;
  /** Rows of totals and other summaries below the data. */
  readonly totals: readonly number[];
}

/** How far down a header is looked for among notes that hold numbers. */
const NOTES_DEPTH = 20;
const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum(me)?|gesamt)\b/i;
const STATISTIC =
  /^(average|avg|mean|median|st\.? ?d|sd\b|standard dev|varian|volatil|min|max|count|cumul|annuali|sharpe|skew|kurt)/i;
const UNIT = /^[([]?(in )?(%|pct|per ?cent|decimals?|usd|eur|gbp|jpy|[$€£¥])[)\]]?$/i;
const NOTE = /^(sources?|notes?|copyright|data (from|as of)|©|\*)/i;

export function isWord(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isMissingMark(cell) && Number.isNaN(roughNumber(cell)) && !parseDate(cell);
}

/** Whether a row holds a number other than zero, a date, or the mark of a missing value. */
export function hasData(row: readonly Cell[]): boolean {
  return row.some((cell) => !isEmpty(cell) && !isWord(cell));
}

function distinctWords(row: readonly Cell[]): number {
  return new Set(row.filter(isWord).map(keyOf)).size;
}

function filled(row: readonly Cell[]): number {
  return row.filter((cell) => !isEmpty(cell)).length;
}

/** `header` is the user's word on whether the first row of numbers holds names. */
export function frameOf(grid: Grid, header: boolean | undefined): Frame {
  const first = grid.findIndex(hasData);
  const headerRow = first < 0 ? wordiestRow(grid, grid.length) : findHeader(grid, first, header);
  let start = headerRow + 1;
  const isPreamble = (row: readonly Cell[]): boolean =>
    holdsUnits(row) || (row.length > 1 && isWord(row[0]) && row.slice(1).every(isBlank));
  while (start < grid.length && isPreamble(grid[start])) start++;
  return { header: headerRow, start, ...findEnd(grid, start) };
}

/** A line of units under the header, where a dash marks a column that has none; or a blank line. */
function holdsUnits(row: readonly Cell[]): boolean {
  const texts = row.map(textOf).filter(Boolean);
  const units = texts.filter((text) => text !== "-");
  return units.every((text) => UNIT.test(text)) && (units.length > 0 || texts.length === 0);
}

function findHeader(grid: Grid, first: number, header: boolean | undefined): number {
  for (let r = first, widest = 0; r < Math.min(grid.length - 1, first + NOTES_DEPTH); r++) {
    if (filled(grid[r]) === 0) continue;
    const words = grid[r].filter(isWord).length;
    if (r > first && !hasData(grid[r]) && words >= 2 && (words > widest || filled(grid[r - 1]) === 0)) return r;
    if (words === 0) break;
    widest = Math.max(widest, filled(grid[r]));
  }
  const above = wordiestRow(grid, first);
  if (header === false || (above >= 0 && distinctWords(grid[above]) >= filled(grid[first]))) return above;
  return header || holdsNumericNames(grid, first, above) ? first : above;
}

/** The last of the rows above `end` that have the most distinct words. */
function wordiestRow(grid: Grid, end: number): number {
  let [best, most] = [-1, 1];
  for (let r = 0; r < end; r++) {
    const words = distinctWords(grid[r]);
    if (words >= most) [best, most] = [r, words];
  }
  return best;
}

/** Whether a row that is not all words is a header still: Tokyo tickers, column numbers, or names such as NA. */
function holdsNumericNames(grid: Grid, r: number, above: number): boolean {
  const row = grid[r];
  if (above >= 0 && distinctWords(grid[above]) >= Math.max(2, filled(row) - 1)) return false;
  const body = grid.slice(r + 1, r + 50).filter(hasData);
  const numbered = row.flatMap((cell, c) => (isEmpty(cell) || Number.isNaN(roughNumber(cell)) ? [] : [c]));
  if (body.length === 0 || numbered.some((c) => !/^\d+$/.test(textOf(row[c])))) return false;
  const headsNumbers = row.filter((cell, c) => isWord(cell) && body.every((below) => !isWord(below[c]))).length;
  if (numbered.length === 0) return headsNumbers > 0 && headsNumbers >= filled(row) / 2;

  const corner = body[0].findIndex((cell) => !isEmpty(cell));
  const isAboveDates =
    typeof body[0][corner] === "string" ? parseDate(body[0][corner]) !== null : roughNumber(body[0][corner]) >= 1700;
  if (isEmpty(row[corner]) ? isAboveDates : isDateHeading(textOf(row[corner])) && !isWord(body[0][corner])) return true;
  const below = body.flatMap((cells) => numbered.map((c) => Math.abs(roughNumber(cells[c]))));
  const largest = below.reduce((most, size) => (size > most ? size : most), 0);
  const names = numbered.map((c) => roughNumber(row[c]));
  if (names.every((name) => name >= 100 * Math.max(largest, 1))) {
    return largest < 1 || (filled(row) > 1 && below.some((size) => size % 1 > 0));
  }
  if (names.every((name) => name >= 1000) && largest < 200 && filled(row) > 1 && below.some((size) => size % 1 > 0))
    return true;
  return names.length >= 2 && largest < 1 && names.every((name, k) => name === k + 1);
}

function findEnd(grid: Grid, start: number): Pick<Frame, "end" | "totals"> {
  const totals: number[] = [];
  const hasNamedRows = isWord(grid[start]?.find((cell) => !isEmpty(cell)));
  let end = grid.length;
  for (let r = grid.length - 1; r > start; r--) {
    const lead = grid[r].find((cell) => !isEmpty(cell));
    if (lead === undefined) {
      // Zeros under the data are for the caller to judge. Those above a footer are the gap before it.
      if (
        end === r + 1 &&
        (end < grid.length || grid[r].every(isBlank)) &&
        (grid[r].length > 1 || grid[r].every(isBlank))
      )
        end = r;
      continue;
    }
    if (!isWord(lead)) break;
    const text = textOf(lead);
    const standsApart = filled(grid[r - 1]) === 0 && (grid[r].length > 1 || isBlank(grid[r - 1][0]));
    const isAlone = grid[r].length > 1 && grid[r].filter((cell) => !isBlank(cell)).length === 1 && !hasNamedRows;
    if (TOTAL.test(text) || (!hasNamedRows && STATISTIC.test(text))) totals.push(r);
    else if (
      hasData(grid[r]) ||
      !(NOTE.test(text) || standsApart || isAlone || (filled(grid[r]) === 1 && / .+ /.test(text)))
    )
      break;
    end = r;
  }
  return { end, totals };
}
