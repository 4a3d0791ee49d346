import { BadInput } from "../../errors";
import { columnOf, matrixOf } from "../../numeric/matrix";
import { average, correlation } from "../../numeric/moments";
import { indices } from "../../numeric/vectors";
import { figure, quoted } from "../../wording";
import { keyOf } from "../grid";
import type { Options } from "../arguments/options";
import { findValue, keepColumns, keepRows, placeOf, type Table, withNote } from "./table";
import { chronology } from "./timeline";

const CLOSES = [/^adj(usted)?\.?_?close/, /^close/, /^(last|price)$/];

/** The position of the closing price among the headings of one security's price history; −1 for any other table. */
export function closeColumn(headings: readonly string[]): number {
  const keys = headings.map(keyOf);
  if (!["open", "high", "low"].every((key) => keys.includes(key))) return -1;
  return CLOSES.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((at) => at >= 0) ?? -1;
}

/** Of a price history, only the close: its open, high, low and volume are not assets. */
export function withoutQuotes(table: Table, input: Options["input"]): Table {
  const close = closeColumn(table.names);
  if (close < 0) return table;
  if (!input) throw pricesError(table, close);
  return withNote(
    keepColumns(table, [close]),
    `${table.label}: a price history, of which ${table.names[close]} was used.`,
  );
}

/** The rows from the oldest to the newest, for work in which a date can come only once. */
export function strictChronology(table: Table): number[] {
  const { timeline, label, sourceRows } = table;
  const order = Array.from(chronology(timeline, table.matrix.rows));
  const repeat = timeline ? order.findIndex((t, k) => k > 0 && timeline.times[t] === timeline.times[order[k - 1]]) : -1;
  if (repeat < 0) return order;
  throw new BadInput(
    `${label}, rows ${sourceRows[order[repeat - 1]] + 1} and ${sourceRows[order[repeat]] + 1} have the same date. Remove one.`,
  );
}

export function assertPositive(prices: Table): void {
  const found = findValue(prices, (price) => price <= 0);
  if (found) throw new BadInput(`${found.place}: ${quoted(found.cell)} is not a price, which must be above zero.`);
}

/** Each row's simple return since the row before it in `order`. The oldest row goes, and the rest keep their places. */
export function toReturns(prices: Table, order: readonly number[]): Table {
  assertPositive(prices);
  if (order.length < 2) throw new BadInput(`${prices.label} needs at least two rows of prices.`);
  const { columns, values } = prices.matrix;
  const previous = new Map(order.slice(1).map((t, k) => [t, order[k]]));
  const rows = indices(prices.matrix.rows).filter((t) => previous.has(t));
  const earlier = rows.map((t) => previous.get(t) ?? t);
  const matrix = matrixOf(
    rows.length,
    columns,
    (k, i) => values[rows[k] * columns + i] / values[earlier[k] * columns + i] - 1,
  );
  const returns = { ...keepRows(prices, rows), matrix };
  const wild = findValue(returns, (value) => value > 1e12);
  if (wild) throw new BadInput(`${wild.place}: the price is too large beside the one before it.`);
  return returns;
}

/** Whether a positive series moves in steps that are small beside its level, as prices do and returns do not. */
function isLevelLike(series: Float64Array): boolean {
  const level = average(series);
  const step = average(series.subarray(1).map((value, t) => Math.abs(value - series[t])));
  if (!(step > 0 && step < 0.25 * level)) return false;
  return (
    level > 3 || (series.length >= 20 && level > 0.5 && correlation(series.subarray(1), series.subarray(0, -1)) > 0.8)
  );
}

/** Whether a lone series wanders like a price. Outcomes may be of any size, and may have been sorted. */
export function wanders(series: Float64Array): boolean {
  const isSorted =
    series.every((value, t) => t === 0 || value >= series[t - 1]) ||
    series.every((value, t) => t === 0 || value <= series[t - 1]);
  return (
    series.length >= 30 &&
    !isSorted &&
    series.every((value) => value > 0) &&
    isLevelLike(series) &&
    correlation(series.subarray(1), series.subarray(0, -1)) > 0.8
  );
}

export function pricesError(table: Table, column: number): BadInput {
  return new BadInput(
    `${placeOf(table, 0, column)}: ${figure(table.matrix.values[column], 6)} and the values after it look like prices. ` +
      "Convert them with SD.RETURNS or add input=prices. If they are returns, add input=returns.",
  );
}

/** Refuses tables of prices, and a column of prices among returns. A steady interest rate is neither. */
export function assertNotPrices(tables: readonly Table[]): void {
  const isPositive = ({ matrix: { columns, values } }: Table, i: number): boolean => {
    for (let at = i; at < values.length; at += columns) if (!(values[at] > 0)) return false;
    return true;
  };
  const all = tables.flatMap((table) => table.names.map((_, i) => ({ table, i, isPositive: isPositive(table, i) })));
  const suspects = all.filter(({ table, i, isPositive }) => isPositive && isLevelLike(columnOf(table.matrix, i)));
  if (suspects.length === 0) return;
  const sizeOf = ({ table, i }: (typeof all)[number]): number => average(columnOf(table.matrix, i).map(Math.abs));
  const signed = all.filter(({ isPositive }) => !isPositive);
  const typical = signed.length > 0 ? average(signed.map(sizeOf)) : 0;
  const culprit = suspects.find((suspect) =>
    signed.length > 0 ? sizeOf(suspect) > 10 * typical : suspects.length >= all.length / 2,
  );
  if (culprit) throw pricesError(culprit.table, culprit.i);
}
