import { assertRangeWithinLimits, type Cell } from "../../src/cells/grid";
import type { NamedRange, RangeCells } from "../workbook/port";
import { formatReference, notFound, parseReference, type Reference } from "../workbook/references";
import { area } from "../workbook/sheet-plan";
import { batch, CELLS_PER_SYNC, codeOf, rangeAt } from "./batch";

const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function namedRanges(): Promise<NamedRange[]> {
  return batch(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    const names = context.workbook.names.load("items/name,items/type,items/visible");
    await context.sync();
    return [
      ...tables.items.map(({ name }) => ({
        label: `Table ${name}`,
        reference: formatReference({ kind: "table", name }),
      })),
      ...names.items
        .filter(({ type, visible }) => visible && type === "Range")
        .map(({ name }) => ({ label: name, reference: name })),
    ];
  });
}

function rangeOf({ worksheets, tables, names }: Excel.Workbook, reference: Reference): Excel.Range {
  if (reference.kind !== "address")
    return (reference.kind === "table" ? tables : names).getItem(reference.name).getRange();
  return (reference.sheet === null ? worksheets.getActiveWorksheet() : worksheets.getItem(reference.sheet)).getRange(
    reference.cells,
  );
}

export function read(text: string): Promise<RangeCells> {
  return batch(async (context) => {
    const range = rangeOf(context.workbook, parseReference(text)).load(BOUNDS);
    // A whole column has no values to load, so only the part in use is read.
    const used = range.getUsedRangeOrNullObject(true).load(BOUNDS);
    const sheet = range.worksheet.load("name");
    await context.sync().catch((error: unknown) => {
      throw ["ItemNotFound", "InvalidArgument"].includes(codeOf(error)) ? notFound(text) : error;
    });
    const corner = { sheet: sheet.name, row: range.rowIndex, column: range.columnIndex };
    if (used.isNullObject) return { grid: [[""]], corner };

    const rows = used.rowIndex + used.rowCount - range.rowIndex;
    // One row keeps its trailing blanks, which are weights of zero.
    const columns =
      range.rowCount === 1 && range.columnCount < 5000
        ? range.columnCount
        : used.columnIndex + used.columnCount - range.columnIndex;
    assertRangeWithinLimits(text, rows, columns);
    const step = Math.max(1, Math.floor(CELLS_PER_SYNC / columns));
    const grid: Cell[][] = [];
    for (let done = 0; done < rows; done += step) {
      const chunk = rangeAt(
        range.worksheet,
        area(range.rowIndex + done, range.columnIndex, Math.min(step, rows - done), columns),
      ).load("values");
      await context.sync();
      for (const row of chunk.values as Cell[][]) grid.push(row);
    }
    return { grid, corner };
  });
}
