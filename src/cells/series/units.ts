import { BadInput } from "../../errors";
import { times } from "../../numeric/matrix";
import { average, correlation, deviation } from "../../numeric/moments";
import { uniform } from "../../numeric/vectors";
import { figure } from "../../wording";
import type { Options } from "../arguments/options";
import { findValue, type Table } from "./table";

/** Decimal returns that average more than this in size are far rarer than percentages that do. */
const LARGEST_TYPICAL_RETURN = 0.5;

function typicalSize({ matrix: { values } }: Table): number {
  return values.reduce((total, value) => total + Math.abs(value), 0) / values.length;
}

export function looksLikePercent(table: Table): boolean {
  return typicalSize(table) > LARGEST_TYPICAL_RETURN || table.matrix.values.some((value) => value < -1);
}

/** Refuses returns that look like percentages, for work whose answer depends on the unit. */
export function assertDecimal(table: Table, { units, input }: Options): void {
  if (units || input === "prices") return;
  const advice = "If the data is in percent, add units=percent; if it is not, add units=decimal.";
  const typical = typicalSize(table);
  if (typical > LARGEST_TYPICAL_RETURN) {
    throw new BadInput(
      `${table.label}: the values average ${figure(typical, 3)} in size, which is ${figure(100 * typical, 3)}% a period. ${advice}`,
    );
  }
  const ruin = findValue(table, (value) => value < -1);
  if (ruin) throw new BadInput(`${ruin.place}: ${figure(ruin.value)} is below -100%. ${advice}`);
}

/** Refuses a benchmark that follows the assets closely at about a hundred times their size, or a hundredth. */
export function assertSameUnits(assets: Table, benchmark: Table, { units }: Options): void {
  const { rows, columns, values } = assets.matrix;
  if (units || rows < 4) return;
  const sample = { rows: Math.min(rows, 250), columns, values };
  const market = times(sample, uniform(columns));
  const index = benchmark.matrix.values.subarray(0, sample.rows);
  const ratio = deviation(index, uniform(sample.rows)) / deviation(market, uniform(sample.rows));
  const larger = ratio > 1 ? index : market;
  const factor = Math.max(ratio, 1 / ratio);
  if (factor > 30 && factor < 300 && average(larger.map(Math.abs)) > 0.2 && correlation(market, index) > 0.7) {
    const [big, small] = ratio > 1 ? [benchmark, assets] : [assets, benchmark];
    throw new BadInput(
      `${big.label} moves ${figure(factor, 2)} times as much as ${small.label}, so it seems to be in percent. Give both the same units, or add units=decimal if they have.`,
    );
  }
}

/** Counts zeros that may be blank cells: whole rows of them, and runs of three or more in a column that otherwise moves. */
export function suspectZeros({ label, matrix: { rows, columns, values } }: Pick<Table, "label" | "matrix">): string[] {
  let [runs, zeroRows] = [0, 0];
  for (let i = 0; i < columns; i++) {
    let [length, found] = [0, 0];
    for (let t = 0; t < rows; t++) {
      length = values[t * columns + i] === 0 ? length + 1 : 0;
      if (length === 3) found++;
    }
    if (length < rows) runs += found;
  }
  for (let t = 0; columns > 1 && t < rows; t++)
    if (values.subarray(t * columns, (t + 1) * columns).every((value) => value === 0)) zeroRows++;
  if (runs + zeroRows === 0) return [];
  return [
    `${label}: suspect zeros, which may be blank cells (runs of three or more: ${runs}; whole rows: ${zeroRows}).`,
  ];
}
