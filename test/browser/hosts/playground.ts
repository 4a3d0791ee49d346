import { expect } from "@playwright/test";
import { paneOf } from "./pane";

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
