import { messageOf } from "../../src/errors";
import type { Area } from "../workbook/sheet-plan";

/** A request or a reply may be 5 MB on the web, and a cell takes up to about 25 bytes. */
export const CELLS_PER_SYNC = 100_000;

const ADVICE: Readonly<Record<string, string>> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in the sheet, and try again.",
  AccessDenied: "The workbook or the sheet is protected. Unprotect it, and try again.",
  InvalidSelection: "Select one rectangle of cells, and try again.",
};

export function codeOf(error: unknown): string {
  return error instanceof OfficeExtension.Error ? error.code : "";
}

/** `Excel.run`, with Excel's usual refusals put in terms of what to do. */
export async function batch<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run(work);
  } catch (error) {
    throw new Error(ADVICE[codeOf(error)] ?? messageOf(error), { cause: error });
  }
}

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}
