import { parseDate } from "../values/dates";
import { isWord } from "./frame";
import { type Cell, countFilled, type Grid, isBlank, transposed } from "../grid";
import { roughNumber } from "../values/numbers";

/** The most series that are turned upright; a sheet has more rows than that only if its rows are scenarios. */
const MOST_ROWS = 2100;

/** A range with time running down it. One whose dates run along its top row is turned. */
export function upright(grid: Grid): { grid: Grid; isTransposed: boolean } {
  const top = grid.length <= MOST_ROWS ? grid.findIndex((row) => countFilled(row, 3) === 3) : -1;
  const isTransposed = top >= 0 && top + 1 < grid.length && runsAlong(grid[top], grid[top + 1]);
  return { grid: isTransposed ? transposed(grid.slice(top)) : grid, isTransposed };
}

function runsAlong(top: readonly Cell[], below: readonly Cell[]): boolean {
  const cells = top.slice(1).filter((cell) => !isBlank(cell));
  if (cells.every((cell) => typeof cell === "string" && parseDate(cell))) return true;
  // Rising whole numbers may be tickers, but tickers do not head rows that are named in words.
  const values = cells.map(roughNumber);
  const steps = values.slice(1).map((value, k) => value - values[k]);
  const isSteady = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const isDated = isSteady && values.every((value) => Number.isInteger(value) && value >= 1700);
  const isEven = steps.every((step) => Math.abs(step) <= 3 * Math.abs(steps[0]) + 88);
  return (
    isDated &&
    isEven &&
    (isWord(below[0]) || (values[0] > 10_000 && roughNumber(top[0]) > 10_000 && Math.abs(roughNumber(below[0])) < 100))
  );
}
