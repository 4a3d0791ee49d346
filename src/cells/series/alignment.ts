import { BadInput } from "../../errors";
import { indices } from "../../numeric/vectors";
import { counted } from "../../wording";
import { periodOf, type Precision } from "../values/dates";
import { keepRows, type Table, withNote } from "./table";
import { labelOf, type Timeline } from "./timeline";

const COARSEST_FIRST: readonly Precision[] = ["year", "quarter", "month", "day"];

/** One column with a row for each row of `table`: by date when both have dates, else by position. */
export function alignColumn(table: Table, column: Table, arePrices: boolean, advice = ""): Table {
  const [own, other] = [table.timeline, column.timeline];
  if (own && other && (own.precision === "period") === (other.precision === "period"))
    return byDate(table, column, own, other, arePrices);
  if (column.matrix.rows === table.matrix.rows) return column;
  const aligned = byPosition(table, column);
  if (aligned) return aligned;
  const zeros =
    table.droppedZeros > 0 ? ` Rows of zeros at its end were taken for blank cells; zeros=keep keeps them.` : "";
  throw new BadInput(
    `${column.label} has ${counted(column.matrix.rows, "row")}, but ${table.label} has ${table.matrix.rows}.${zeros} ${advice}`.trim(),
  );
}

/** For a column that lies beside the table, and so shares its blank rows, its totals and its excess length. */
function byPosition(table: Table, column: Table): Table | null {
  const { rows, values } = column.matrix;
  const [top] = table.sourceRows;
  const isSpare = (t: number): boolean =>
    values[t] === 0 || Number.isNaN(values[t]) || table.source.totals.includes(top + t);
  const besideRows = table.sourceRows.map((row) => row - top);
  for (const wanted of [besideRows, indices(table.matrix.rows)]) {
    const taken = new Set(wanted);
    if (wanted[wanted.length - 1] < rows && indices(rows).every((t) => taken.has(t) || isSpare(t)))
      return keepRows(column, wanted);
  }
  return null;
}

function byDate(table: Table, column: Table, own: Timeline, other: Timeline, arePrices: boolean): Table {
  const isSame = own.times.length === other.times.length && own.times.every((time, t) => time === other.times[t]);
  if (isSame) return column;
  // Two columns that are in the same doubt match each other under either reading.
  const doubt = own.doubt && other.doubt ? undefined : (own.doubt ?? other.doubt);
  if (doubt) throw new BadInput(doubt.message);

  const precision = COARSEST_FIRST.find((step) => step === own.precision || step === other.precision);
  const keysOf = (owner: Table, timeline: Timeline): Map<number, number> => {
    const rows = new Map<number, number>();
    timeline.times.forEach((time, t) => {
      const key = precision ? periodOf(time, precision) : time;
      if (rows.has(key))
        throw new BadInput(
          `${owner.label}, row ${owner.sourceRows[t] + 1}: ${labelOf(timeline, t)} repeats the ${precision ?? "period"} of an earlier row, so the rows cannot be matched by date.`,
        );
      rows.set(key, t);
    });
    return rows;
  };
  const wanted = [...keysOf(table, own).keys()];
  const offered = keysOf(column, other);
  const matches = wanted.map((key) => offered.get(key) ?? -1);
  const matched = matches.filter((row) => row >= 0).length;
  if (matched === 0) {
    throw new BadInput(
      `${column.label} and ${table.label} have no date in common: they start with ${labelOf(other, 0)} and ${labelOf(own, 0)}.`,
    );
  }
  const [from, to] = wanted.reduce(
    ([least, most], key) => [Math.min(least, key), Math.max(most, key)],
    [Infinity, -Infinity],
  );
  const within = [...offered.keys()].filter((key) => key >= from && key <= to).length;
  if (!arePrices && within > 2 * wanted.length) {
    throw new BadInput(
      `${column.label} has ${within} dates where ${table.label} has ${wanted.length}, so their returns cover different periods. Use SD.RETURNS with period= on the prices.`,
    );
  }

  const aligned = keepRows(column, matches);
  const unused = column.matrix.rows - matched;
  const note = `${column.label}: matched by date${unused > 0 ? `, ${counted(unused, "other date")} left out` : ""}.`;
  return withNote({ ...aligned, timeline: own, hasGaps: aligned.hasGaps || matched < matches.length }, note);
}
