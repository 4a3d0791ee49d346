import type { Size, Workbook } from "../workbook/port";
import { area } from "../workbook/sheet-plan";
import { batch, rangeAt } from "./batch";
import { namedRanges, read } from "./read";
import { watch } from "./watch";
import { addSheet } from "./write";

const SETTINGS_KEY = "stochastic-dominance";
const SHEET = { rows: 1_048_576, columns: 16_384 };

/** The Workbook port on Office.js. It needs ExcelApi 1.7, which the manifest requires. */
export function excelWorkbook(formulaPrefix: string): Workbook {
  return {
    drawsCharts: true,
    formulaPrefix,
    selection,
    namedRanges,
    read,
    watch,
    addSheet,
    insertAtCursor,
    loadSettings,
    saveSettings,
  };
}

function selection(): Promise<string> {
  return batch(async (context) => {
    const range = context.workbook.getSelectedRange().load("address");
    await context.sync();
    return range.address;
  });
}

function insertAtCursor(formula: string, { rows, columns }: Size): Promise<string | null> {
  return batch(async (context) => {
    const cell = context.workbook.getActiveCell().load(["address", "rowIndex", "columnIndex"]);
    await context.sync();
    if (cell.rowIndex + rows > SHEET.rows || cell.columnIndex + columns > SHEET.columns) return null;
    const target = rangeAt(cell.worksheet, area(cell.rowIndex, cell.columnIndex, rows, columns)).load([
      "formulas",
      "values",
    ]);
    await context.sync();
    if ([target.formulas, target.values].flat(2).some((content) => content !== "")) return null;
    cell.formulas = [[formula]];
    await context.sync();
    return cell.address;
  });
}

function settingsStore(): Office.Settings | undefined {
  return Office.context.document.settings;
}

function loadSettings(): Promise<string | null> {
  const stored: unknown = settingsStore()?.get(SETTINGS_KEY) ?? null;
  return Promise.resolve(stored === null || typeof stored === "string" ? stored : JSON.stringify(stored));
}

function saveSettings(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const store = settingsStore();
    if (!store) throw new Error("this host keeps no settings");
    if (store.get(SETTINGS_KEY) === text) return resolve();
    const previous: unknown = store.get(SETTINGS_KEY);
    store.set(SETTINGS_KEY, text);
    return store.saveAsync(({ status, error }) => {
      if (status === Office.AsyncResultStatus.Succeeded) return resolve();
      store.set(SETTINGS_KEY, previous);
      return reject(new Error(error.message));
    });
  });
}
