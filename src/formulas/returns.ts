import { compounded } from "../backtest/performance";
import { periodOf } from "../cells/values/dates";
import { closeGaps } from "../cells/series/gaps";
import type { Value } from "../cells/grid";
import { readOptions } from "../cells/arguments/options";
import { assertPositive, strictChronology, toReturns, withoutQuotes } from "../cells/series/prices";
import { keepRows, readTable, type Table } from "../cells/series/table";
import { calendarOf, labelOf } from "../cells/series/timeline";
import { assertDecimal } from "../cells/series/units";
import { BadInput } from "../errors";
import { columnOf, matrixOf, rowOf } from "../numeric/matrix";
import { indices } from "../numeric/vectors";
import type { Formula } from "./formula";

/** Serial numbers stay as they came, so that lookups by date still work. Text dates become ISO text. */
function dateAt({ timeline, rowNames }: Table, t: number): Value {
  const cell = timeline?.cells[t];
  return typeof cell === "number" ? cell : (rowNames?.[t] ?? labelOf(timeline, t));
}

export const returnsFormula: Formula = {
  parameters: ["prices", "options"],
  evaluate([cells, optionCells]) {
    const options = readOptions(optionCells, ["type", "period"]);
    const { type = "simple", period, input = "prices" } = options;
    const [read] = closeGaps(
      withoutQuotes(readTable(cells, input === "prices" ? "Prices" : "Returns", options), input),
      [],
      options,
    );
    if (input === "prices") assertPositive(read);
    else assertDecimal(read, options);

    const dated = keepRows(read, strictChronology(read));
    const { rows, columns } = dated.matrix;
    const keys = period
      ? calendarOf(dated.timeline, `period=${period}`).map((serial) => periodOf(serial, period))
      : indices(rows);
    const ends = keepRows(
      dated,
      indices(rows).filter((t) => keys[t] !== keys[t + 1]),
    );
    if (period && input === "prices" && ends.matrix.rows < 2)
      throw new BadInput(`Prices: all the dates fall in one ${period}. Use a shorter period.`);
    const totals =
      input === "returns" ? indices(columns).map((i) => compounded(columnOf(dated.matrix, i), keys)) : null;
    const table = totals
      ? { ...ends, matrix: matrixOf(ends.matrix.rows, columns, (t, i) => totals[i][t]) }
      : toReturns(ends, indices(ends.matrix.rows));

    const labelled = (label: Value, values: Iterable<Value>): Value[] =>
      table.timeline || table.rowNames ? [label, ...values] : [...values];
    return [
      labelled(table.timeline && table.timeline.precision !== "period" ? "Date" : "Period", table.names),
      ...indices(table.matrix.rows).map((t) =>
        labelled(dateAt(table, t), type === "log" ? rowOf(table.matrix, t).map(Math.log1p) : rowOf(table.matrix, t)),
      ),
    ];
  },
};
