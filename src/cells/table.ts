import { BadInput } from "../errors";
import { type Matrix, pickColumns, pickRows } from "../numeric/matrix";
import { counted, quoted } from "../wording";
import { sortColumns } from "./columns";
import { type Frame, frameOf, isWord } from "./frame";
import { assertWithinLimits, type Cell, countFilled, type Grid, isBlank, isEmpty, textOf } from "./grid";
import { type DecimalMark, decimalMarkOf, isMissingCode, isMissingMark, parseTyped, valueUnder } from "./numbers";
import type { Options } from "./options";
import { upright } from "./orientation";
import { pickTimes, type Timeline } from "./timeline";

/** The numbers of a range, in the order of the sheet, with what is needed to say where each came from. */
export interface Table {
  /** The argument, as messages name it. */
  readonly label: string;
  readonly names: readonly string[];
  readonly isNamed: boolean;
  /** NaN marks a gap. */
  readonly matrix: Matrix;
  readonly hasGaps: boolean;
  readonly timeline: Timeline | null;
  readonly rowNames: readonly string[] | null;
  /** For each row and each column, its position in `source`. */
  readonly sourceRows: readonly number[];
  readonly sourceColumns: readonly number[];
  readonly source: { readonly grid: Grid; readonly isTransposed: boolean; readonly totals: readonly number[] };
  /** Rows of zeros at the end that were taken for blank cells. */
  readonly droppedZeros: number;
  readonly notes: readonly string[];
}

/** Smaller than any sum of squares can bear, and larger than any return or price. */
const LARGEST_VALUE = 1e15;

export function readTable(range: Grid, label: string, options: Options): Table {
  const { grid, isTransposed } = upright(range);
  const frame = frameOf(grid, options.header);
  const { rows, droppedZeros, sums } = dataRows(grid, frame, options);
  if (rows.length === 0) throw new BadInput(`${label} holds no numbers${firstText(grid)}.`);
  const { values: sourceColumns, notes, ...columns } = sortColumns(grid, frame, rows, label, options.dates);
  if (sourceColumns.length === 0) throw new BadInput(`${label} holds dates or labels, but no column of numbers.`);
  assertWithinLimits(label, rows.length, sourceColumns.length);

  const totals = [...frame.totals, ...sums];
  const outline = {
    ...columns,
    label,
    sourceRows: rows,
    sourceColumns,
    source: { grid, isTransposed, totals },
    droppedZeros,
    notes: [
      ...notes,
      ...(isTransposed && sourceColumns.length > 1
        ? [`${label}: read with a row per asset and a column per date.`]
        : []),
      ...(totals.length > 0 ? [`${label}: ${counted(totals.length, "row")} of totals at the end left out.`] : []),
      ...(droppedZeros > 0
        ? [`${label}: ${counted(droppedZeros, "row")} of zeros at the end taken for blank cells.`]
        : []),
    ],
  };
  return { ...outline, ...readNumbers(outline, options) };
}

function firstText(grid: Grid): string {
  const cell = grid.find((row) => !row.every(isBlank))?.find((value) => !isBlank(value));
  return cell === undefined ? "" : `, only ${quoted(cell)}`;
}

/** The rows between the header and the footer, less blank ones. In a lone column a blank is a gap, and stays. */
function dataRows(
  grid: Grid,
  { start, end }: Frame,
  options: Options,
): { rows: number[]; droppedZeros: number; sums: number[] } {
  const isWide = grid.some((row) => row.length > 1 && countFilled(row, 2) === 2);
  let rows = rowsBetween(grid, start, end, isWide);
  const first = grid[rows[0]] ?? [];
  const labelColumn = first.findIndex((cell) =>
    typeof cell === "string" ? !isBlank(cell) && !parseTyped(cell) : Number(cell) > 1700,
  );
  // Dates are often filled down further than the data beside them.
  const isDated = labelColumn >= 0 && !isWord(first[labelColumn]) && first.filter((cell) => !isBlank(cell)).length > 2;
  const holdsOnly = (r: number, isNothing: (cell: Cell) => boolean): boolean =>
    grid[r].every((cell, c) => isNothing(cell) || (isDated && c === labelColumn));
  while (isDated && rows.length > 1 && holdsOnly(rows[rows.length - 1], isBlank)) rows.pop();
  let kept = rows.length;
  if (isWide && options.zeros !== "keep") while (kept > 1 && holdsOnly(rows[kept - 1], isEmpty)) kept--;
  const droppedZeros = rows.length - kept;
  rows.length = kept;
  // Beside dates or names, a row where they too are zero can only be a blank one.
  if (isWide && labelColumn >= 0) rows = rows.filter((r) => !grid[r].every(isEmpty));
  const sums = isUnlabelledTotal(grid, rows) ? rows.splice(-1) : [];
  return { rows, droppedZeros, sums };
}

function rowsBetween(grid: Grid, start: number, end: number, skipsBlanks: boolean): number[] {
  const rows: number[] = [];
  for (let r = start; r < end; r++) if (!skipsBlanks || countFilled(grid[r], 1) > 0) rows.push(r);
  return rows;
}

function columnTotal(grid: Grid, rows: readonly number[], count: number, column: number): number {
  let total = 0;
  for (let t = 0; t < count; t++) total += Number(grid[rows[t]].at(column));
  return total;
}

/** Whether the last row is the sum or the average of those above, in so many places that chance is ruled out. */
function isUnlabelledTotal(grid: Grid, rows: readonly number[]): boolean {
  const above = rows.length - 1;
  const last = above >= 3 ? grid[rows[above]] : [];
  const columns = last.flatMap((cell, c) => (typeof cell === "number" && cell !== 0 ? [c] : []));
  if (above * columns.length < 10 || columns.every((c) => Number.isInteger(last[c]))) return false;

  const varies = (c: number): boolean => rows.some((r) => grid[r][c] !== last[c]);
  const totals: number[] = [];
  const matches = (divisor: number): boolean =>
    columns.every(
      (c) => Math.abs((totals[c] ??= columnTotal(grid, rows, above, c)) / divisor / Number(last[c]) - 1) < 1e-9,
    );
  return matches(1) || (above >= 8 && columns.length > 1 && matches(above) && columns.some(varies));
}

type Outline = Omit<Table, "matrix" | "hasGaps">;

/** "Returns, row 3, column Beta": rows count from the top of the range. */
export function placeOf(
  { label, names, isNamed, sourceRows, sourceColumns, source }: Outline,
  row: number,
  column: number,
): string {
  const [down, across] = source.isTransposed ? ["column", "row"] : ["row", "column"];
  const name = isNamed ? names[column] : sourceColumns[column] + 1;
  return `${label}, ${down} ${sourceRows[row] + 1}${isNamed || names.length > 1 ? `, ${across} ${name}` : ""}`;
}

export function cellAt({ source, sourceRows, sourceColumns }: Outline, row: number, column: number): Cell {
  return source.grid[sourceRows[row]]?.[sourceColumns[column]] ?? null;
}

function readNumbers(outline: Outline, options: Options): Pick<Table, "matrix" | "hasGaps"> {
  const { sourceRows, sourceColumns, source } = outline;
  const [rows, columns] = [sourceRows.length, sourceColumns.length];
  const values = new Float64Array(rows * columns);
  const divisor = options.units === "percent" ? 100 : 1;
  let hasGaps = false;
  let mark: { found: DecimalMark | undefined } | undefined = options.decimal && { found: options.decimal };

  const readCell = (cell: Cell | undefined, t: number, i: number): number => {
    const refuse = (problem: string): never => {
      throw new BadInput(`${placeOf(outline, t, i)}: ${quoted(textOf(cell))} ${problem}`);
    };
    const typed = typeof cell === "string" ? parseTyped(cell) : null;
    let value = typeof cell === "number" ? cell : NaN;
    if (typed) {
      const isOpen = typed.point !== typed.comma && !Number.isNaN(typed.point + typed.comma);
      if (isOpen) mark ??= { found: decimalMarkOf(source.grid) };
      value = valueUnder(typed, mark?.found);
      if (Number.isNaN(value))
        refuse("is ambiguous, as its comma could mark decimals or thousands. Add decimal=comma or decimal=point.");
    }
    if (isMissingMark(cell) || isMissingCode(value)) {
      hasGaps = true;
      return NaN;
    }
    if (Number.isNaN(value)) refuse("is not a number.");
    if (!(Math.abs(value) < LARGEST_VALUE)) refuse("is too large.");
    return typed?.isPercent ? value : value / divisor;
  };

  for (let t = 0; t < rows; t++) {
    if (divisor === 1) t = copyNumbers(outline, values, t);
    for (let i = 0; t < rows && i < columns; i++) values[t * columns + i] = readCell(cellAt(outline, t, i), t, i);
  }
  return { matrix: { rows, columns, values }, hasGaps };
}

/** The common case, kept apart so that it compiles tightly. Gives the first row from `from` on that needs a closer look. */
function copyNumbers(
  { source: { grid }, sourceRows, sourceColumns }: Outline,
  values: Float64Array,
  from: number,
): number {
  const columns = sourceColumns.length;
  for (let t = from, at = from * columns; t < sourceRows.length; t++) {
    const row = grid[sourceRows[t]];
    for (let i = 0; i < columns; i++) {
      const cell = row[sourceColumns[i]];
      if (typeof cell !== "number" || !(cell > -99 && cell < LARGEST_VALUE)) return t;
      values[at++] = cell;
    }
  }
  return sourceRows.length;
}

export function keepRows(table: Table, rows: ArrayLike<number>): Table {
  const { timeline, rowNames, sourceRows } = table;
  return {
    ...table,
    matrix: pickRows(table.matrix, rows),
    timeline: timeline && pickTimes(timeline, rows),
    rowNames: rowNames && Array.from(rows, (t) => rowNames[t]),
    sourceRows: Array.from(rows, (t) => sourceRows[t]),
  };
}

export function keepColumns(table: Table, columns: readonly number[]): Table {
  return {
    ...table,
    matrix: pickColumns(table.matrix, columns),
    names: columns.map((i) => table.names[i]),
    sourceColumns: columns.map((i) => table.sourceColumns[i]),
  };
}

export function withNote(table: Table, note: string): Table {
  return { ...table, notes: [...table.notes, note] };
}
