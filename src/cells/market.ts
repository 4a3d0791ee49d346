import { BadInput } from "../errors";
import { columnOf } from "../numeric/matrix";
import { pick, sum, uniform } from "../numeric/vectors";
import { type Benchmark, benchmarkOfWeights, type Market, type Scenarios } from "../portfolio/market";
import { counted, figure, quoted } from "../wording";
import { type BenchmarkSource, readBenchmark } from "./benchmark";
import { type Grid, isOmitted, keyOf } from "./grid";
import type { Options } from "./options";
import { assertNotPrices, strictChronology, withoutQuotes } from "./prices";
import { clean, type Cleaned, readSeries } from "./series";
import { keepRows, readTable, type Table } from "./table";
import { labelOf, spacingOf } from "./timeline";
import { assertDecimal, assertSameUnits, suspectZeros } from "./units";

/** Scenarios, and the table that they were read from. */
export interface AssetData {
  readonly scenarios: Scenarios;
  readonly table: Table;
  /** The names of the assets before any were dropped for their gaps. */
  readonly listedNames: readonly string[];
  readonly notes: readonly string[];
}

export interface MarketData extends AssetData, Market {
  readonly benchmarkName: string;
}

export interface MarketCells {
  readonly returns: Grid;
  readonly benchmark: Grid;
  readonly probabilities?: Grid;
  readonly benchmarkProbabilities?: Grid;
}

/** What a method needs of its data. */
export interface Needs {
  /** Its answer depends on whether returns are decimals or percentages. */
  readonly units?: boolean;
  /** Its answer depends on the order of time, so rows are put oldest first. */
  readonly time?: boolean;
}

function readReturns(range: Grid, options: Options): Table {
  const table = withoutQuotes(readTable(range, "Returns", options));
  const odds = table.names.findIndex(
    (name, i) => /^(p|prob.*)$/.test(keyOf(name)) && Math.abs(sum(columnOf(table.matrix, i)) - 1) < 1e-3,
  );
  if (odds < 0) return table;
  throw new BadInput(
    `Returns, column ${table.names[odds]} holds probabilities, not returns. Leave it out, and give it as the probabilities.`,
  );
}

function prepare(table: Table, companions: readonly Table[], odds: Grid, options: Options, needs: Needs): Cleaned {
  const cleaned = clean(table, companions, odds, "Probabilities", options);
  const [assets, ...others] = cleaned.tables;
  if (!options.input) assertNotPrices(cleaned.tables);
  for (const other of others) assertSameUnits(assets, other, options);
  if (needs.units) for (const each of cleaned.tables) assertDecimal(each, options);
  const dated = { ...assets, timeline: assets.timeline ?? others[0]?.timeline ?? null };
  const order = needs.time ? strictChronology(dated) : [];
  if (order.every((t, k) => t === k)) return { ...cleaned, tables: [dated, ...others] };
  return {
    tables: [keepRows(dated, order), ...others.map((other) => keepRows(other, order))],
    probabilities: pick(cleaned.probabilities, order),
  };
}

function toAssetData({ tables, probabilities }: Cleaned, listedNames: readonly string[]): AssetData {
  const [table] = tables;
  return {
    scenarios: { returns: table.matrix, probabilities },
    table,
    listedNames,
    notes: tables.flatMap(({ notes }) => notes),
  };
}

export function readAssets(returns: Grid, probabilities: Grid, options: Options, needs: Needs = {}): AssetData {
  const table = readReturns(returns, options);
  return toAssetData(prepare(table, [], probabilities, options, needs), table.names);
}

export function readMarket(cells: MarketCells, options: Options, needs: Needs = {}): MarketData {
  const { returns, probabilities = [], benchmarkProbabilities = [] } = cells;
  if (!isOmitted(benchmarkProbabilities)) {
    const data = readAssets(returns, probabilities, options, needs);
    const { table, ...own } = readSeries(
      cells.benchmark,
      "Benchmark",
      benchmarkProbabilities,
      "Benchmark probabilities",
      options,
    );
    const benchmarkName = `${table.isNamed ? table.names[0] : "given"} with ${counted(own.values.length, "outcome")} of its own`;
    return {
      ...data,
      notes: [...data.notes, ...table.notes],
      benchmark: { ...own, weights: null, isPaired: false },
      benchmarkName,
    };
  }
  const source = readBenchmark(cells.benchmark, readReturns(returns, options), options);
  const prepared = prepare(
    source.assets,
    source.kind === "column" ? [source.column] : [],
    probabilities,
    options,
    needs,
  );
  const data = toAssetData(prepared, source.assets.names);
  return { ...data, benchmark: toBenchmark(source, data, prepared), benchmarkName: source.name };
}

function toBenchmark(source: BenchmarkSource, data: AssetData, { tables, probabilities }: Cleaned): Benchmark {
  if (source.kind === "column")
    return { values: tables[1].matrix.values, probabilities, weights: null, isPaired: true };
  const weights =
    source.kind === "equal" ? uniform(data.table.names.length) : keptWeights(source.weights, data, "Benchmark");
  return benchmarkOfWeights(data.scenarios, weights);
}

/** For each asset that is left, its position among the listed ones. */
export function keptPositions({ table, listedNames }: AssetData): number[] {
  let next = 0;
  return table.names.map((name) => (next = listedNames.indexOf(name, next) + 1) - 1);
}

/** Weights on the listed assets, as weights on those that are left. */
export function keptWeights(weights: Float64Array, data: AssetData, label: string): Float64Array {
  const kept = keptPositions(data);
  const lost = weights.findIndex((weight, i) => weight !== 0 && kept.length < weights.length && !kept.includes(i));
  if (lost < 0) return pick(weights, kept);
  throw new BadInput(
    `${label} gives ${figure(weights[lost])} to ${quoted(data.listedNames[lost])}, which was dropped for its missing values. Try missing=drop-rows.`,
  );
}

/** "124 months, 30 assets, benchmark DJIA". */
export function summarise(data: AssetData | MarketData): string {
  const { matrix, timeline } = data.table;
  const size = `${counted(matrix.rows, spacingOf(timeline)?.noun ?? "scenario")}, ${counted(matrix.columns, "asset")}`;
  return "benchmarkName" in data ? `${size}, benchmark ${data.benchmarkName}` : size;
}

/** Everything else that a user should know about how the data was read. */
export function readingNotes({ table, notes }: AssetData, options: Options): string[] {
  const { timeline, matrix } = table;
  return [
    ...(timeline ? [`The rows run from ${labelOf(timeline, 0)} to ${labelOf(timeline, matrix.rows - 1)}.`] : []),
    ...(table.isNamed ? [] : ["No header was found, so the assets are numbered."]),
    ...(options.input === "prices" ? ["Prices were turned into simple returns."] : []),
    ...(options.units === "percent" && options.input !== "prices" ? ["Percentages were divided by 100."] : []),
    ...notes,
    ...suspectZeros(table),
  ];
}
