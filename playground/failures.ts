import type { FWorkbook } from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";
import { addressOn, cellName } from "../taskpane/workbook/references";

interface Failure {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
}

export interface ShownFailure extends Failure {
  readonly address: string;
}

/** The messages of formulas that failed, which Univer's cells cannot hold. */
export interface FailureLog {
  add(failure: Failure): void;
  /** Lists each failure for as long as its cell shows the error. */
  watch(api: FUniver, book: FWorkbook): void;
  readonly subscribe: (listener: () => void) => () => void;
  readonly current: () => readonly ShownFailure[];
}

const SETTLING_MILLISECONDS = 50;

export function createFailureLog(): FailureLog {
  const failures = new Map<string, Failure>();
  const listeners = new Set<() => void>();
  let shown: readonly ShownFailure[] = [];

  function refresh(book: FWorkbook): void {
    shown = [...failures.values()].flatMap((failure) => {
      const { sheetId, row, column, code } = failure;
      const sheet = book.getSheetBySheetId(sheetId);
      const isShowing =
        sheet &&
        row < sheet.getMaxRows() &&
        column < sheet.getMaxColumns() &&
        sheet.getRange(row, column).getValue() === code;
      return isShowing ? [{ ...failure, address: addressOn(sheet.getSheetName(), cellName(row, column)) }] : [];
    });
    listeners.forEach((listener) => listener());
  }

  return {
    add: (failure) => void failures.set(`${failure.sheetId} ${failure.row} ${failure.column}`, failure),
    watch(api, book) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      api.addEvent(api.Event.CommandExecuted, () => {
        clearTimeout(timer);
        if (failures.size > 0) timer = setTimeout(() => refresh(book), SETTLING_MILLISECONDS);
      });
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    current: () => shown,
  };
}
