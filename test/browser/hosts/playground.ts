import { expect } from "@playwright/test";
import { paneOf } from "./pane";

/** Gives what the browser has stored of the workbook, after putting `replacement` there if one is given. */
export function storedWorkbook(page, replacement) {
  return page.evaluate(
    (value) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("keyval-store");
        opening.onupgradeneeded = () => opening.result.createObjectStore("keyval");
        opening.onsuccess = () => {
          const store = opening.result.transaction("keyval", "readwrite").objectStore("keyval");
          if (value) store.put(value, "stochastic-dominance-workbook");
          store.get("stochastic-dominance-workbook").onsuccess = (event) => resolve(event.target.result);
        };
      }),
    replacement,
  );
}

export async function openPlayground(page, url = "./") {
  await page.goto(url);
  const pane = paneOf(page);
  await expect(pane.field("Returns")).toBeVisible({ timeout: 60_000 });

  const playground = {
    pane,
    sheetNames: () =>
      page.evaluate(() =>
        univerAPI
          .getActiveWorkbook()
          .getSheets()
          .map((sheet) => sheet.getSheetName()),
      ),
    /** What the cells of the active sheet show, spills included. */
    values: (address) =>
      page.evaluate((cells) => univerAPI.getActiveWorkbook().getActiveSheet().getRange(cells).getValues(), address),
    formulas: (address) =>
      page.evaluate((cells) => univerAPI.getActiveWorkbook().getActiveSheet().getRange(cells).getFormulas(), address),
    set: (address, values) =>
      page.evaluate(
        ([cells, grid]) => void univerAPI.getActiveWorkbook().getActiveSheet().getRange(cells).setValues(grid),
        [address, values],
      ),
    edit: (name, row, column, value) =>
      page.evaluate(
        (args) =>
          void univerAPI.getActiveWorkbook().getSheetByName(args[0]).getRange(args[1], args[2]).setValue(args[3]),
        [name, row, column, value],
      ),
    select: (address) =>
      page.evaluate((cells) => void univerAPI.getActiveWorkbook().getActiveSheet().getRange(cells).activate(), address),
    shows: (address, expected) => expect.poll(() => playground.values(address)).toEqual(expected),
    /** Starts to edit a cell with the keyboard. */
    async startTyping(address, text) {
      await page
        .locator("#sheet canvas")
        .last()
        .click({ position: { x: 300, y: 70 } });
      await playground.select(address);
      await page.keyboard.type(text, { delay: 15 });
    },
    async enter() {
      await page.keyboard.press("Enter");
      await expect.poll(() => page.evaluate(() => univerAPI.getActiveWorkbook().isCellEditing())).toBe(false);
    },
    async type(address, text) {
      await playground.startTyping(address, text);
      await playground.enter();
      expect(await playground.formulas(address)).toEqual([[text]]);
    },
  };
  return playground;
}
