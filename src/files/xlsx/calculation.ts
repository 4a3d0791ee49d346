import type { Cell } from "../../cells/grid";
import { cellName } from "../../cells/a1";

/** Some cells of a sheet. */
export interface Tally {
  count: number;
  /** The address of the first, such as C2. */
  first: string;
}

/** A sheet's formulas, by the result that is stored with them. */
export interface Formulas {
  readonly missing: Tally;
  readonly zero: Tally;
  /** Whether any has a result other than 0 or empty text. */
  hasResults: boolean;
}

/** Where other sheets have real results, this many zeros are more likely checks that came out right. */
const MOST_CHECKS = 2;

export function noFormulas(): Formulas {
  return { missing: { count: 0, first: "" }, zero: { count: 0, first: "" }, hasResults: false };
}

/** `result` is null when none is stored. */
export function countFormula(formulas: Formulas, result: Cell, row: number, column: number): void {
  if (result !== null && result !== 0 && result !== "0") {
    formulas.hasResults ||= result !== "";
    return;
  }
  const tally = result === null ? formulas.missing : formulas.zero;
  tally.count++;
  tally.first ||= cellName(row, column);
}

/**
 * For each sheet, the formulas that were never calculated, if any. openpyxl stores no result. XlsxWriter stores 0 for
 * every one and asks for a recalculation; neither the zeros nor the request is proof without the other.
 */
export function findUncalculated(sheets: readonly Formulas[], awaitsCalculation: boolean): (Tally | undefined)[] {
  const mostZeros = sheets.some(({ hasResults }) => hasResults) ? MOST_CHECKS : 0;
  return sheets.map(({ missing, zero, hasResults }) => {
    if (missing.count > 0) return missing;
    return awaitsCalculation && !hasResults && zero.count > mostZeros ? zero : undefined;
  });
}
