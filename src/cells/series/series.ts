import { type Series } from "../../dominance/distribution";
import { BadInput } from "../../errors";
import { normalised, sum, uniform } from "../../numeric/vectors";
import { counted, figure, listed } from "../../wording";
import { alignColumn } from "./alignment";
import { closeGaps } from "./gaps";
import { firstLines, type Grid, isOmitted, transposed } from "../grid";
import type { Options } from "../arguments/options";
import { pricesError, strictChronology, toReturns, wanders, withoutQuotes } from "./prices";
import { placeOf, readTable, type Table } from "./table";
import { SUM_TOLERANCE } from "../arguments/weights";

/** One series, down a column or along a row, with or without a name and dates. */
export function readColumn(range: Grid, label: string, options: Options): Table {
  const lines = firstLines(range, 2);
  const isRow = lines.length === 1 && lines[0].length > 1;
  const read = withoutQuotes(readTable(isRow ? transposed(lines) : range, label, options), options.input);
  if (read.names.length > 1) {
    const which = read.isNamed ? ` (${listed(read.names, "and")})` : "";
    throw new BadInput(
      `${label} must be one series, but has ${counted(read.names.length, "column")} of numbers${which}.`,
    );
  }
  return isRow ? { ...read, source: { ...read.source, isTransposed: true } } : read;
}

/** A probability for each row of `table`. */
function readProbabilities(range: Grid, label: string, table: Table, { dates, decimal }: Options): Table {
  const [column] = closeGaps(alignColumn(table, readColumn(range, label, { dates, decimal }), false), [], {});
  const { values } = column.matrix;
  const negative = values.findIndex((probability) => probability < 0);
  if (negative >= 0)
    throw new BadInput(
      `${placeOf(column, negative, 0)}: ${figure(values[negative])} is negative, so not a probability.`,
    );
  if (Math.abs(sum(values) - 1) > SUM_TOLERANCE) {
    throw new BadInput(`${label}: the probabilities add up to ${figure(sum(values), 7)}, but must sum to 1.`);
  }
  return column;
}

/** Tables with the same rows, free of gaps and holding returns, and the probabilities of those rows. */
export interface Cleaned {
  readonly tables: readonly [Table, ...Table[]];
  readonly probabilities: Float64Array;
}

/** Closes gaps, turns prices into returns, and keeps the probabilities in step. */
export function clean(
  table: Table,
  companions: readonly Table[],
  odds: Grid,
  oddsLabel: string,
  options: Options,
): Cleaned {
  let tables = closeGaps(table, companions, options);
  if (options.input === "prices") {
    const order = strictChronology(tables.find(({ timeline }) => timeline) ?? tables[0]);
    tables = [toReturns(tables[0], order), ...tables.slice(1).map((prices) => toReturns(prices, order))];
  }
  const [{ sourceRows }] = tables;
  if (isOmitted(odds)) return { tables, probabilities: uniform(sourceRows.length) };

  const basis = options.input === "prices" ? tables[0] : table;
  const given = readProbabilities(odds, oddsLabel, basis, options).matrix.values;
  const kept = new Set(sourceRows);
  const probabilities = given.filter((_, t) => kept.has(basis.sourceRows[t]));
  if (sum(probabilities) === 0) throw new BadInput(`${oddsLabel}: the rows that are left all have probability 0.`);
  return { tables, probabilities: normalised(probabilities) };
}

export function assertOutcomes(column: Table, { input }: Options): void {
  if (!input && wanders(column.matrix.values)) throw pricesError(column, 0);
}

/** A series on its own, with its probabilities or equal ones. */
export function readSeries(
  range: Grid,
  label: string,
  odds: Grid,
  oddsLabel: string,
  options: Options,
): Series & { table: Table } {
  const {
    tables: [table],
    probabilities,
  } = clean(readColumn(range, label, options), [], odds, oddsLabel, options);
  assertOutcomes(table, options);
  return { values: table.matrix.values, probabilities, table };
}
