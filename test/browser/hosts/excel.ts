import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { paneOf } from "./pane";

const source = (file) => readFileSync(new URL(file, import.meta.url), "utf8");
const OFFICE = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** Boots the built page on the real Office.js, served from its npm package, against the scripted host. */
export async function openExcel(
  page,
  { sheets = { Sheet1: [] }, url = "taskpane.html", waitUntil = "load", ...rest } = {},
) {
  const state = {
    sheets: Object.entries(sheets).map(([name, cells]) => ({ name, cells, formats: {}, charts: [] })),
    selection: `${Object.keys(sheets)[0]}!A1`,
    tables: [],
    names: [],
    settings: {},
    ...rest,
  };
  await page.route(`${OFFICE}**`, (route) =>
    route.fulfill({ path: `node_modules/@microsoft/office-js/dist/${route.request().url().slice(OFFICE.length)}` }),
  );
  await page.addInitScript(
    `${source("memory-workbook.js")}${source("office-host.js")}if (window === top) installOfficeHost(${JSON.stringify(state)});`,
  );
  await page.goto(url, { waitUntil });
  await page.waitForFunction(() => window.host?.isListening());

  let calls = 0;
  const excel = {
    pane: paneOf(page),
    sheetNames: () => page.evaluate(() => host.state.sheets.map(({ name }) => name)),
    sheet: (wanted) => page.evaluate((name) => host.state.sheets.find((sheet) => sheet.name === name), wanted),
    edit: (...change) => page.evaluate((args) => host.edit(...args), change),
    select: (address) => page.evaluate((selection) => void (host.state.selection = selection), address),
    /** Passes arguments as Excel does: each a grid, and null for each that is left out. */
    async start(name, ...given) {
      const { functions } = JSON.parse(readFileSync("dist/web/functions.json", "utf8"));
      const args = functions
        .find(({ id }) => id === name)
        .parameters.map((_, k) =>
          Array.isArray(given[k]) || (given[k] ?? null) === null ? (given[k] ?? null) : [[given[k]]],
        );
      await page.evaluate((invocation) => void host.invoke(...invocation), [++calls, name, args]);
      return calls;
    },
    async result(id) {
      await expect.poll(() => page.evaluate((key) => key in host.results, id), { intervals: [25] }).toBe(true);
      return page.evaluate((key) => host.results[key], id);
    },
    call: async (...invocation) => excel.result(await excel.start(...invocation)),
  };
  return excel;
}
