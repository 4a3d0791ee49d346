import { isOmitted, keyOf, type Value } from "../cells/grid";
import { readLimits } from "../cells/arguments/limits";
import { readAssets, readMarket } from "../cells/arguments/market";
import { readOptions } from "../cells/arguments/options";
import { cautions, readingNotes, summarise } from "../cells/series/summary";
import { labelOf, spacingOf } from "../cells/series/timeline";
import { looksLikePercent } from "../cells/series/units";
import { rowOf } from "../numeric/matrix";
import { indices } from "../numeric/vectors";
import { counted } from "../wording";
import type { Arguments } from "./formula";

/** How the pane's data was read, before anything is solved. */
export interface Description {
  readonly summary: string;
  readonly notes: readonly string[];
  readonly names: readonly string[];
  /** The assets, and a column that was taken for the benchmark. */
  readonly columns: readonly string[];
  readonly rows: number;
  readonly looksLikePercent: boolean;
  /** "month", or "period" when the dates do not say. */
  readonly period: string;
  /** As a series of returns, it cannot be made robust in returns. */
  readonly isBenchmarkASeries: boolean;
  /** The first few rows: a date or number, then the returns. */
  readonly preview: readonly (readonly Value[])[];
}

const PREVIEW_ROWS = 4;

/** Takes the arguments of SD.OPTIMIZE. The benchmark may be left out, so that its column can be picked by name next. */
export function describe([
  returns,
  benchmark,
  ,
  optionCells,
  probabilities,
  limits,
  benchmarkProbabilities,
]: Arguments): Description {
  const options = readOptions(optionCells, []);
  const market = isOmitted(benchmark)
    ? null
    : readMarket({ returns, benchmark, probabilities, benchmarkProbabilities }, options);
  const data = market ?? readAssets(returns, probabilities, options);
  const { groups } = readLimits(limits, data, options);
  const { names, matrix, timeline } = data.table;
  return {
    summary: summarise(data),
    notes: [
      ...readingNotes(data, options),
      ...cautions(data),
      ...(isOmitted(limits) ? [] : [`The limits were read, with ${counted(groups.length, "group")}.`]),
    ],
    names,
    columns:
      market && benchmark.length === 1 && keyOf(benchmark[0][0]) === keyOf(market.benchmarkName)
        ? [...names, market.benchmarkName]
        : names,
    rows: matrix.rows,
    looksLikePercent: !options.units && looksLikePercent(data.table),
    period: spacingOf(timeline)?.noun ?? "period",
    isBenchmarkASeries: market?.benchmark.weights === null,
    preview: indices(Math.min(PREVIEW_ROWS, matrix.rows)).map((t) => [labelOf(timeline, t), ...rowOf(matrix, t)]),
  };
}
