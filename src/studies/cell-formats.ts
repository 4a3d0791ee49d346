// The number formats of a formula's result. Only dates, and figures whose unit is sure whatever the data's, have one.
import type { Value } from "../cells/grid";
import { type Format, sheetFormat } from "./formats";

/** The columns of SD.BACKTEST's summary, in order. */
export const SUMMARY_FORMATS: Readonly<Record<string, Format>> = {
  Growth: "ratio",
  "Yearly growth": "weight",
  Mean: "percent",
  Deviation: "percent",
  Skewness: "ratio",
  "t-statistic": "ratio",
  "Log certainty equivalent": "percent",
  Sharpe: "ratio",
  "Yearly Sharpe": "ratio",
  "Lead over benchmark": "percent",
  "t of lead": "ratio",
  "Gain over previous": "percent",
  "t of gain": "ratio",
  "Share ahead": "weight",
  Drawdown: "weight",
  Turnover: "weight",
  "SSD gap": "percent",
  "Fits passing FSD": "weight",
  "Fits passing SSD": "weight",
};

const WEIGHT = "0.0%";

/** Years are lower and YYYYMM is higher, and neither is a serial number. */
const isSerial = (value: Value): boolean => Number(value) > 2200 && Number(value) < 100_000;

export function cellFormats(
  name: string,
  grid: readonly (readonly Value[])[],
): (row: number, column: number) => string | undefined {
  const [header] = grid;
  const rowOf = (label: string): number => grid.findLastIndex(([first]) => first === label);
  const [corner] = header;
  const dated = (r: number): string | undefined =>
    corner === "Date" && isSerial(grid[r][0]) ? "yyyy-mm-dd" : undefined;
  const hasLabels = corner === "Date" || corner === "Period";
  const isReport = corner === "Status" && typeof header[1] === "string";
  if (name === "SD.CERTAINTY") return (r) => (r > 0 ? "0.000%" : undefined);
  if (name === "SD.TABLE") return (r, c) => (c === 0 ? dated(r) : undefined);
  if (name === "SD.RETURNS") return (r, c) => (c === 0 && hasLabels ? dated(r) : "0.00%");
  if ((name === "SD.OPTIMIZE" || name === "SD.MEANRISK") && header.length === 2 && !isReport) return () => WEIGHT;
  if (name === "SD.FRONTIER" && !isReport) return (_, c) => (c > 2 ? WEIGHT : undefined);
  const [mean, rival] = [rowOf("Mean"), rowOf("Dominating portfolio")];
  if (name === "SD.SWEEP" && !isReport) return (r) => (r > 0 && r < mean ? WEIGHT : undefined);
  if (name === "SD.EFFICIENCY" && rival > 0) return (r) => (r > rival && grid[r][0] !== "P-value" ? WEIGHT : undefined);
  if (name !== "SD.BACKTEST" || corner !== "Strategy") return () => undefined;
  if (header[2] === "Status") return (_, c) => (c > 2 ? WEIGHT : undefined);
  const formats = header.map((label) => SUMMARY_FORMATS[String(label)]);
  return (_, c) => formats[c] && sheetFormat(formats[c], [0.001]);
}
