import { BadInput } from "../../errors";
import { rowOf } from "../../numeric/matrix";
import { indices } from "../../numeric/vectors";
import { counted, listed, quoted } from "../../wording";
import { isBlank, textOf } from "../grid";
import type { Options } from "../arguments/options";
import { cellAt, keepColumns, keepRows, placeOf, type Table, withNote } from "./table";
import { labelOf } from "./timeline";

/**
 * Refuses the first gap, or drops what `missing=` says. The companions have a row for each row of the table and
 * lose the same rows.
 */
export function closeGaps(table: Table, companions: readonly Table[], { missing }: Options): [Table, ...Table[]] {
  if (![table, ...companions].some(({ hasGaps }) => hasGaps)) return [table, ...companions];
  const kept = missing === "drop-assets" ? dropAssets(table) : table;
  const all = [kept, ...companions];
  const gapsAt = (t: number): Table[] => all.filter(({ matrix }) => rowOf(matrix, t).some(Number.isNaN));
  const rows = indices(table.matrix.rows);
  const broken = rows.filter((t) => gapsAt(t).length > 0);
  if (broken.length === 0) return [kept, ...companions];
  if (missing !== "drop-rows") {
    const [culprit] = gapsAt(broken[0]);
    throw gapError(culprit, table, broken[0], culprit === kept && kept.names.length > 1);
  }

  if (broken.length === rows.length)
    throw new BadInput(`${table.label}: every row has a missing value. Try missing=drop-assets.`);
  const dropped = new Set(broken);
  const [first, ...rest] = all.map((each) =>
    keepRows(
      each,
      rows.filter((t) => !dropped.has(t)),
    ),
  );
  const which = listed(
    broken.map((t) => String(table.sourceRows[t] + 1)),
    "and",
  );
  return [
    withNote(first, `${table.label}: dropped ${counted(broken.length, "row")} with missing values (${which}).`),
    ...rest,
  ];
}

function dropAssets(table: Table): Table {
  const { columns, values } = table.matrix;
  const broken = new Set<number>();
  values.forEach((value, at) => Number.isNaN(value) && broken.add(at % columns));
  if (broken.size === 0) return table;
  if (broken.size === columns)
    throw new BadInput(`${table.label}: every column has a missing value. Try missing=drop-rows.`);
  const which = listed(
    table.names.filter((_, i) => broken.has(i)),
    "and",
  );
  const whole = keepColumns(
    table,
    indices(columns).filter((i) => !broken.has(i)),
  );
  return withNote(whole, `${table.label}: dropped ${counted(broken.size, "asset")} with missing values (${which}).`);
}

function gapError(culprit: Table, table: Table, row: number, canDropAssets: boolean): BadInput {
  const advice = `add missing=drop-rows${canDropAssets ? " or missing=drop-assets" : ""}.`;
  if (culprit.sourceRows[row] === undefined) {
    return new BadInput(
      `${culprit.label} is missing the date ${labelOf(table.timeline, row)} of ${table.label}, row ${table.sourceRows[row] + 1}. Supply it, or ${advice}`,
    );
  }
  const column = rowOf(culprit.matrix, row).findIndex(Number.isNaN);
  const cell = cellAt(culprit, row, column);
  const found = isBlank(cell) ? "the cell is blank" : `${quoted(textOf(cell))} marks a missing value`;
  return new BadInput(`${placeOf(culprit, row, column)}: ${found}. Fill it in, or ${advice}`);
}
