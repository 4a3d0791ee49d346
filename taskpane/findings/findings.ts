import type { Value } from "../../src/cells/grid";
import type { ChartKind } from "../workbook/sheet-plan";
import type { Format } from "./formats";

/** Draws a section's first column against its others. Blank cells are left out. */
export interface Chart {
  readonly kind: ChartKind;
  readonly yTitle: string;
  /** Stretches of the x axis to shade. */
  readonly shaded?: readonly (readonly [number, number])[];
}

/** A table of results. A sheet gets all of it, and the pane what `shown` says. */
export interface Section {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Value[])[];
  /** A format for each column; the last serves for the rest. */
  readonly formats: readonly Format[];
  /** Formats for the numbers of single rows, which go before those of their columns. */
  readonly rowFormats?: readonly (Format | undefined)[];
  readonly chart?: Chart;
  readonly shown: "chart" | "table" | "both" | "folded" | "no";
}

/** A result, described once for both the pane and the sheet: a sentence, then charts, then numbers. */
export interface Findings {
  /** Also the name of its sheet. */
  readonly title: string;
  readonly sentence: string;
  readonly tone: "success" | "warning" | "info";
  readonly sections: readonly Section[];
}

export function formatAt({ formats, rowFormats }: Section, row: number, column: number): Format {
  return (column > 0 ? rowFormats?.[row] : undefined) ?? formats[Math.min(column, formats.length - 1)];
}
