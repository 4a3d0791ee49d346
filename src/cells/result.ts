import { NoSolution } from "../errors";
import { type Result, type Value, widthOf } from "./grid";

/** A result as a host may show it: a full rectangle of finite numbers, text and truth values. */
export function toResult(result: Result): Result {
  if (!Array.isArray(result)) return toValue(result);
  const width = widthOf(result);
  return result.map((row) => Array.from({ length: width }, (_, c) => toValue(row[c] ?? "")));
}

function toValue(value: Value): Value {
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value))
    throw new NoSolution("The result is not a finite number. Look for extreme values in the data.");
  return value + 0;
}

/** A figure that may not exist, such as the skewness of a constant: blank when it does not. */
export function orBlank(value: number | null | undefined): Value {
  return typeof value === "number" && Number.isFinite(value) ? value : "";
}

/** A row per asset: its name and its weight. */
export function weightRows(names: readonly string[], weights: Float64Array): Value[][] {
  return names.map((name, i) => [name, weights[i]]);
}
