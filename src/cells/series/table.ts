import { BadInput } from "../../errors";
import { type Matrix, pickColumns, pickRows } from "../../numeric/matrix";
import { counted, quoted } from "../../wording";
import { sortColumns } from "../layouts/columns";
import { frameOf } from "../layouts/frame";
import { assertWithinLimits, type Cell, type Grid, isBlank, textOf } from "../grid";
import {
  type DecimalMark,
  decimalMarkOf,
  isMissingCode,
  isMissingMark,
  parseTyped,
  valueUnder,
} from "../values/numbers";
import type { Options } from "../arguments/options";
import { upright } from "../layouts/rows";
import { dataRows } from "../layouts/body";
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

/** The first value that fails a test, and its place as a message names it. */
export function findValue(
  table: Table,
  isFaulty: (value: number) => boolean,
): { value: number; cell: Cell; place: string } | null {
  const { columns, values } = table.matrix;
  const at = values.findIndex(isFaulty);
  const [row, column] = [Math.floor(at / columns), at % columns];
  return at < 0 ? null : { value: values[at], cell: cellAt(table, row, column), place: placeOf(table, row, column) };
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
