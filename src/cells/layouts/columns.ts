import { BadInput } from "../../errors";
import { indices } from "../../numeric/vectors";
import { type Frame, isWord } from "./frame";
import { type Cell, type Grid, isBlank, isEmpty, keyOf, textOf, widthOf } from "../grid";
import { roughNumber } from "../values/numbers";
import { isDateHeading, readTimeline, type Timeline } from "../series/timeline";

/** What each column of a table is for. */
export interface Columns {
  /** The positions in the range of the columns of numbers. */
  readonly values: readonly number[];
  readonly names: readonly string[];
  readonly isNamed: boolean;
  readonly timeline: Timeline | null;
  /** The text that names each row, where there is such a column and no dates. */
  readonly rowNames: readonly string[] | null;
  readonly notes: readonly string[];
}

const SAMPLE_ROWS = 50;
const REMARKS = /^(notes?|comments?|remarks?|events?|source|currency|ticker|symbol|name)$/;

/** Sorts the columns into dates, labels, numbers and nothing, by their cells in `rows`. */
export function sortColumns(
  grid: Grid,
  frame: Frame,
  rows: readonly number[],
  label: string,
  dayOrder?: "dmy" | "mdy",
): Columns {
  const headingOf = (c: number): string =>
    frame.header < 0 || isEmpty(grid[frame.header][c]) ? "" : textOf(grid[frame.header][c]);
  const cellsOf = (c: number): Cell[] => rows.map((r) => grid[r][c] ?? null);
  const inUse = indices(widthOf(grid)).filter((c) => rows.some((r) => !isBlank(grid[r][c])) || headingOf(c) !== "");
  const withData = inUse.filter((c) => rows.some((r) => !isEmpty(grid[r][c])));
  const hasHeader =
    frame.header >= 0 &&
    withData.filter((c) => headingOf(c) !== "").length >= (withData.length - 1) / 2 + (withData.length > 2 ? 0 : 0.25);
  const isCounting = hasHeader && grid[frame.header].every((cell) => !isWord(cell)) && grid[frame.header].includes(1);
  // Zeros with no heading are blank cells, as Excel passes them.
  const used = inUse.filter((c) => withData.includes(c) || !hasHeader || headingOf(c) !== "" || inUse.length === 1);

  const sample = rows.slice(0, SAMPLE_ROWS);
  const isFraction = (cell: Cell | undefined): boolean => {
    const value = Math.abs(roughNumber(cell));
    return value < 500 && !Number.isInteger(value);
  };
  const isFractional = (c: number): boolean => sample.some((r) => isFraction(grid[r][c]));
  const holdsReturns = (c: number): boolean => isFractional(c) && sample.some((r) => roughNumber(grid[r][c]) < 1);

  const timelines: { column: number; timeline: Timeline }[] = [];
  const values: number[] = [];
  const notes: string[] = [];
  let rowNames: string[] | null = null;
  for (const c of used) {
    if (used.length === 1 || isFractional(c)) {
      values.push(c);
      continue;
    }
    const cells = cellsOf(c);
    const heading = headingOf(c);
    const timeline = readTimeline({
      cells,
      heading: hasHeader && !(isCounting && c !== used[0]) ? heading : null,
      standsOut: () =>
        used.some((other) => other !== c && holdsReturns(other)) &&
        (c === used[0] || cells.every((cell) => roughNumber(cell) >= 1700)),
      dayOrder,
      place: (t) => `${label}, row ${rows[t] + 1}, column ${heading || c + 1}`,
    });
    const isText = cells.some(isWord) && cells.every((cell) => isEmpty(cell) || Number.isNaN(roughNumber(cell)));
    const isLabels = heading === "" || isDateHeading(heading) || cells.every((cell) => /^\p{L}/u.test(textOf(cell)));
    if (timeline) timelines.push({ column: c, timeline });
    else if (isText && c === used[0] && isLabels) rowNames = cells.map(textOf);
    else if (isText && ((hasHeader && heading === "") || REMARKS.test(keyOf(heading))))
      notes.push(`${label}: the text in column ${heading || c + 1} was left out.`);
    else values.push(c);
  }

  const isNamed = hasHeader && values.some((c) => headingOf(c) !== "");
  const names = values.map((c, i) => (isNamed && headingOf(c)) || `Asset ${i + 1}`);
  return { values, names, isNamed, timeline: soleTimeline(timelines, headingOf, label), rowNames, notes };
}

/** The one column that dates the rows. Years, months and days in columns of their own date nothing by themselves. */
function soleTimeline(
  found: readonly { column: number; timeline: Timeline }[],
  headingOf: (column: number) => string,
  label: string,
): Timeline | null {
  const distinct = found.filter(
    ({ timeline }) => found.length === 1 || new Set(timeline.times).size === timeline.times.length,
  );
  const calendars = distinct.filter(({ timeline }) => timeline.precision !== "period");
  const days = calendars.filter(({ timeline }) => timeline.precision === "day");
  // Series pasted side by side each bring their dates. Rows that disagree about the date are not one scenario.
  for (const { column, timeline } of days.slice(1)) {
    const row = timeline.times.findIndex((time, t) => time !== days[0].timeline.times[t]);
    if (row >= 0 && keyOf(headingOf(column)) === keyOf(headingOf(days[0].column))) {
      throw new BadInput(
        `${label}: the dates in columns ${days[0].column + 1} and ${column + 1} part at ${textOf(timeline.cells[row])}. Line the series up by date.`,
      );
    }
  }
  return (days[0] ?? calendars[0] ?? distinct[0])?.timeline ?? null;
}
