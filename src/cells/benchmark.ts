import { BadInput } from "../errors";
import { indices, sum } from "../numeric/vectors";
import { counted } from "../wording";
import { alignColumn } from "./alignment";
import { isWord } from "./frame";
import { type Grid, isBlank, keyOf, MAX_ASSETS, textOf, widthOf } from "./grid";
import { indexNames } from "./names";
import { loneNumber } from "./numbers";
import type { Options } from "./options";
import { readColumn } from "./series";
import { keepColumns, type Table } from "./table";
import { compact, namedWeights, readWeights, SUM_TOLERANCE } from "./weights";

/** What the benchmark argument turned out to be, and the assets that are left beside it. */
export type BenchmarkSource = { readonly assets: Table; readonly name: string } & (
  | { readonly kind: "equal" }
  | { readonly kind: "weights"; readonly weights: Float64Array }
  | { readonly kind: "column"; readonly column: Table }
);

const LABEL = "Benchmark";

/** "equal", the name of a column of the table, weights, or a series with a return for each of the table's rows. */
export function readBenchmark(range: Grid, table: Table, options: Options): BenchmarkSource {
  const { names } = table;
  const isSmall =
    Math.min(range.length, widthOf(range)) <= 4 &&
    (range.length <= names.length + 4 ||
      range.filter((row) => !row.every(isBlank)).length <= Math.min(names.length + 4, MAX_ASSETS));
  const grid = isSmall ? compact(range) : range;
  if (grid.length === 0)
    throw new BadInput(`${LABEL} is missing. Give a column of returns, a row of weights, a column's name, or "equal".`);

  const [[first]] = grid;
  if (grid.length === 1 && grid[0].length === 1) {
    const index = indexNames(names);
    if (keyOf(first) === "equal" && !index.has(first)) return { kind: "equal", assets: table, name: "equal weights" };
    if (index.has(first) || Number.isNaN(loneNumber(first)))
      return splitOff(table, index.find(first, `${LABEL} must be a range, "equal" or a name`));
  }
  if (isSmall && holdsWeights(range, grid, table)) {
    return { kind: "weights", assets: table, name: "given weights", weights: readWeights(range, names, LABEL) };
  }

  const read = readColumn(range, LABEL, options);
  const advice = `Give a return for each row, a row of ${counted(names.length, "weight")}, or the benchmark's own probabilities.`;
  const column = alignColumn(table, read, options.input === "prices", advice);
  return { kind: "column", assets: table, name: read.isNamed ? read.names[0] : "given returns", column };
}

function splitOff(table: Table, at: number): BenchmarkSource {
  const others = indices(table.names.length).filter((i) => i !== at);
  if (others.length === 0) throw new BadInput(`Returns has no asset besides the benchmark ${textOf(table.names[at])}.`);
  return {
    kind: "column",
    assets: keepColumns(table, others),
    name: table.names[at],
    column: { ...keepColumns(table, [at]), notes: [] },
  };
}

/** A row with a cell per asset is weights. So is a column, if it cannot be returns and adds up to one. */
function holdsWeights(range: Grid, grid: Grid, { names, matrix }: Table): boolean {
  const isSeries = widthOf(grid) === 1 && grid.length === matrix.rows + 1;
  if (!isSeries && namedWeights(grid, names)) return true;
  if (grid.length > 1 && widthOf(grid) > 1) {
    const named = grid.length === 2 ? grid[0] : grid.map((row) => row[0]);
    return (
      (grid.length === 2 || widthOf(grid) === 2) &&
      named.every(isWord) &&
      Math.max(grid.length - 1, widthOf(grid) - 1) < matrix.rows - 1
    );
  }
  const cells = grid.flat().filter((cell, k) => k > 0 || !isWord(cell));
  const fits = cells.length === names.length || range.flat().length === names.length;
  if (grid.length === 1 && (cells.length > 1 || names.length === 1)) return fits || cells.length !== matrix.rows;
  return fits && cells.length !== matrix.rows && Math.abs(sum(cells.map(loneNumber)) - 1) <= SUM_TOLERANCE;
}
