// One series in a grid, as fund factsheets print it: a row per year and a column per month, or the other way round.
import { indices } from "../../numeric/vectors";
import { REMEDIES } from "../../remedies";
import { counted, quoted } from "../../wording";
import type { Options } from "../arguments/options";
import { type Cell, type Grid, isBlank, isEmpty, textOf, transposed } from "../grid";
import { faultIn, type Outline, type Range, type Role } from "../series/table";
import { formatDate, serialOf } from "../values/calendar";
import { isSummaryHeading, isYearHeading } from "../values/headings";
import { isMissingMark } from "../values/marks";
import { monthIn, quarterIn } from "../values/months";
import { roughNumber } from "../values/numbers";
import { isWord } from "../values/words";
import { yearIn } from "./date-parts";
import { filled, footerOf } from "./footer";
import { type Entry, gather } from "./gather";
import type { Layout, Offer } from "./layout";

/** The row that names the months or quarters, which stand in order from the column `left`. */
interface Heads {
  readonly row: number;
  readonly left: number;
  readonly count: 12 | 4;
  /** 1 to 12, or Q1 to Q4, which could be the names of portfolios too. */
  readonly isDoubtful: boolean;
}

const SEARCH_DEPTH = 20;

/** A year's twelve months, and a few more columns for its label and totals. */
const WIDEST = 30;
const MOST_LABELS = 4;

/** Whether the cells from `left` count up from 1. One of twelve may be spoilt, and is refused later. */
function countsUp(row: readonly Cell[], left: number, count: number, read: (cell: Cell) => number): boolean {
  let misses = 0;
  return indices(count).every((k) => read(row[left + k]) === k + 1 || (count === 12 && ++misses < 2));
}

function headsIn(row: readonly Cell[], r: number): Heads | null {
  for (let left = 1; left <= Math.min(row.length - 4, MOST_LABELS); left++) {
    if (countsUp(row, left, 12, monthIn)) return { row: r, left, count: 12, isDoubtful: false };
    const next = row[left + 12];
    if (countsUp(row, left, 12, roughNumber) && roughNumber(next) !== 13)
      return { row: r, left, count: 12, isDoubtful: true };
    if (countsUp(row, left, 4, quarterIn) && !/^q ?5$/i.test(textOf(row[left + 4])))
      return { row: r, left, count: 4, isDoubtful: !isSummaryHeading(row[left + 4]) };
  }
  return null;
}

function findHeads(grid: Grid): { heads: Heads; yearColumn: number } | null {
  const top = grid.slice(0, SEARCH_DEPTH + 3);
  const yearColumns = top.map((row) => row.slice(0, MOST_LABELS).findIndex((cell) => yearIn(cell) > 0));
  for (let r = 0; r < top.length - 1; r++) {
    const headed = top[r].slice(0, MOST_LABELS).findIndex(isYearHeading);
    const yearColumn = [...yearColumns.slice(r + 1, r + 4), headed].find((c) => c >= 0);
    const heads = yearColumn !== undefined && top[r].length <= WIDEST ? headsIn(top[r], r) : null;
    if (heads && yearColumn !== undefined && yearColumn < heads.left) return { heads, yearColumn };
  }
  return null;
}

/** Before a fund began and after its last report the cells are blank, or zeros as Excel passes them. */
function trimmed(grid: Grid, entries: readonly Entry[], { zeros }: Options): readonly Entry[] {
  const isNothing = ({ position: [r, c] }: Entry): boolean =>
    isMissingMark(grid[r][c]) || (grid[r][c] === 0 && zeros !== "keep");
  const first = entries.findIndex((entry) => !isNothing(entry));
  return entries.slice(first, entries.findLastIndex((entry) => !isNothing(entry)) + 1);
}

function readGrid(range: Range, { options, isChosen }: Offer): Outline | null {
  const { grid, label } = range;
  const found = findHeads(grid);
  if (!found) return null;
  const { heads, yearColumn } = found;
  const { row, left, count } = heads;
  const headingOf = (c: number): string => (isEmpty(grid[row][c]) ? "" : textOf(grid[row][c]));
  if (heads.isDoubtful && !isChosen) {
    const problem = `${quoted(headingOf(left))} to ${quoted(headingOf(left + count - 1))} could be assets, or the ${count === 12 ? "months" : "quarters"} of one series.`;
    throw faultIn(range, [row, left], left + 1, problem, {
      advice: "Add layout=wide or layout=calendar.",
      remedies: [REMEDIES.layout("wide"), REMEDIES.layout("calendar")],
    });
  }
  const spoilt = indices(count).find(
    (k) => count === 12 && (monthIn(grid[row][left + k]) || roughNumber(grid[row][left + k])) !== k + 1,
  );
  if (spoilt !== undefined)
    throw faultIn(
      range,
      [row, left + spoilt],
      left + spoilt + 1,
      `${quoted(headingOf(left + spoilt))} is not month ${spoilt + 1}.`,
    );

  const start = indices(grid.length).find((r) => r > row && filled(grid[r]) > 0) ?? grid.length;
  const { end, totals } = footerOf(grid, start);
  const rows = indices(end).filter((r) => r >= start && filled(grid[r]) > 0);
  // Several funds may share a grid, each with a row for every year.
  const nameColumn = indices(left).find((c) => c !== yearColumn && rows.every((r) => isWord(grid[r][c])));
  const nameOf = (r: number): string => (nameColumn === undefined ? "Asset 1" : textOf(grid[r][nameColumn]));
  const names = [...new Set(rows.map(nameOf))];
  const undated = rows.find((r) => yearIn(grid[r][yearColumn]) === 0);
  if (undated !== undefined) {
    const cell = grid[undated][yearColumn];
    const problem = isEmpty(cell) ? "the year is missing." : `${quoted(cell)} is not a year.`;
    throw faultIn(range, [undated, yearColumn], headingOf(yearColumn) || yearColumn + 1, problem);
  }

  const timeOf = ({ position: [r, c] }: Entry): number =>
    serialOf(yearIn(grid[r][yearColumn]), 1 + ((c - left) * 12) / count);
  const all = names.map((name, asset) =>
    rows
      .filter((r) => nameOf(r) === name)
      .flatMap((r) => indices(count).map((k): Entry => ({ asset, position: [r, left + k], dateColumn: yearColumn }))),
  );
  const kept = new Set(
    all.flatMap((own) =>
      trimmed(
        grid,
        [...own].sort((a, b) => timeOf(a) - timeOf(b)),
        options,
      ),
    ),
  );
  const entries = all.flat().filter((entry) => kept.has(entry));
  if (entries.length === 0) return null;
  const precision = count === 12 ? "month" : "quarter";
  const times = Float64Array.from(entries, timeOf);
  const timeline = { cells: Array.from(times, (time) => formatDate(time, precision)), times, precision } as const;
  const droppedZeros = all
    .flat()
    .filter((entry) => !kept.has(entry) && grid[entry.position[0]][entry.position[1]] === 0).length;

  const roleOfRow = (r: number): string =>
    r === row ? `${precision}s` : totals.includes(r) ? "totals" : "title or note";
  const roleOfColumn = (c: number): string =>
    c === yearColumn ? "years" : c === nameColumn ? "names of the assets" : headingOf(c) || "numbers";
  const others = indices(Math.max(...rows.map((r) => grid[r].length))).filter(
    (c) => (c < left || c >= left + count) && rows.some((r) => !isEmpty(grid[r][c])),
  );
  const roles = [
    ...indices(grid.length)
      .filter((r) => (r < start || r >= end) && filled(grid[r]) > 0)
      .map((at): Role => ({ axis: "row", at, role: roleOfRow(at), isLeftOut: at !== row })),
    ...others.map((at): Role => ({
      axis: "column",
      at,
      role: roleOfColumn(at),
      isLeftOut: at !== yearColumn && at !== nameColumn,
    })),
  ];
  return {
    ...gather({ ...range, totals, roles }, { names, entries, timeline, headingOf }),
    label,
    layout: "calendar",
    isNamed: nameColumn !== undefined,
    rowNames: null,
    droppedZeros: 0,
    notes: [
      `${label}: a grid of years and ${precision}s, read as ${names.length === 1 ? "one series" : `${names.length} series`}.`,
      ...(droppedZeros > 0
        ? [`${label}: ${counted(droppedZeros, "zero")} at the ends of the grid taken for blank cells.`]
        : []),
    ],
  };
}

function readCalendar(offer: Offer): Outline | null {
  const { range } = offer;
  const upright = readGrid(range, offer);
  const top = range.grid.slice(0, WIDEST);
  const isShort = !range.grid.slice(WIDEST, 2 * WIDEST).some((row) => row.some((cell) => !isBlank(cell) && cell !== 0));
  if (
    upright ||
    range.isTransposed ||
    !isShort ||
    !top.some((row) => row.filter((cell) => yearIn(cell) > 0).length > 1)
  )
    return upright;
  return readGrid({ ...range, grid: transposed(top), isTransposed: true }, offer);
}

export const calendar: Layout = {
  name: "calendar",
  needs: "a column of years, and a column for each month or quarter",
  read: readCalendar,
};
