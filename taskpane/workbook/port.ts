import type { Grid } from "../../src/cells/grid";
import type { SheetPlan } from "./sheet-plan";

/** A table or a defined name, and how a formula refers to it. */
export interface NamedRange {
  readonly label: string;
  readonly reference: string;
}

/** A cell of a sheet. Rows and columns count from 0. */
export interface Corner {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export interface RangeCells {
  readonly grid: Grid;
  /** Where the grid's first cell is. */
  readonly corner: Corner;
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** All that the pane knows of a spreadsheet. A failure rejects with a message for the user. */
export interface Workbook {
  readonly drawsCharts: boolean;
  /** What goes before the name of each formula: nothing, unless the manifest has a namespace. */
  readonly formulaPrefix: string;
  /** The selected range, as in `Sheet1!A1:B9`. */
  selection(): Promise<string>;
  namedRanges(): Promise<NamedRange[]>;
  /** The cells of an address, a table or a name, up to the last that is in use. */
  read(reference: string): Promise<RangeCells>;
  /** Calls `listener` whenever a cell may have changed, until the function that it gives is called. */
  watch(listener: () => void): () => void;
  /** Adds the whole sheet or nothing, shows it, and gives the name that it got. */
  addSheet(plan: SheetPlan): Promise<string>;
  /** Writes a formula to the active cell and gives its address; or null, if its result would cover anything. */
  insertAtCursor(formula: string, result: Size): Promise<string | null>;
  loadSettings(): Promise<string | null>;
  saveSettings(text: string): Promise<void>;
}
