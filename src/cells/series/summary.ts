import { counted } from "../../wording";
import type { AssetData, MarketData } from "../arguments/market";
import type { Options } from "../arguments/options";
import { labelOf, spacingOf } from "./timeline";
import { suspectZeros } from "./units";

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
    ...(table.rowNames ? [`The first column names the rows, beginning with ${table.rowNames[0]}.`] : []),
    ...(table.isNamed ? [] : ["No header was found, so the assets are numbered."]),
    ...(options.input === "prices" ? ["Prices were turned into simple returns."] : []),
    ...(options.units === "percent" && options.input !== "prices" ? ["Percentages were divided by 100."] : []),
    ...notes,
    ...suspectZeros(table),
  ];
}
