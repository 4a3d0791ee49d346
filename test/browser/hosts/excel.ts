import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { paneOf } from "./pane";

const source = (file) => readFileSync(new URL(file, import.meta.url), "utf8");
const OFFICE = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/**
 * Two changes to the library. Its own check of requirement sets is switched on, so that a call beyond the host's fails.
 * And the npm package is older than value previews, so it is given that flag of an invocation.
 */
const patched = (code) =>
  code
    .replaceAll("_doApiNotSupportedCheck=!1", "_doApiNotSupportedCheck=!0")
    .replace("this._functionName=e,", "this._functionName=e,this.isInValuePreview=host.isPreviewing,");

/**
 * Boots the built page on the real Office.js, served from its npm package, against the scripted host. The host has the
 * manifest's least requirement sets, unless `isCurrent`. With `calculates`, it works out the formulas that are written.
 */
export async function openExcel(
  page,
  { sheets = { Sheet1: [] }, url = "taskpane.html", waitUntil = "load", ...rest } = {},
) {
  const { functions } = JSON.parse(readFileSync("dist/web/functions.json", "utf8"));
  const parameters = Object.fromEntries(functions.map((each) => [each.id, each.parameters.length]));
  const state = {
    sheets: Object.entries(sheets).map(([name, cells]) => ({ name, cells, formats: {}, charts: [] })),
    selection: `${Object.keys(sheets)[0]}!A1`,
    tables: [],
    names: [],
    bindings: {},
    settings: {},
    parameters,
    blank: "",
    ...rest,
  };
  await page.route(`${OFFICE}**`, (route) => {
    const path = `node_modules/@microsoft/office-js/dist/${route.request().url().slice(OFFICE.length)}`;
    return route.fulfill(
      path.includes("excel-win32")
        ? { contentType: "text/javascript", body: patched(readFileSync(path, "utf8")) }
        : { path },
    );
  });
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
    /** Types a formula into a cell. */
    enter: (address, formula) => page.evaluate((args) => host.enter(...args), [address, formula]),
    select: (address) => page.evaluate((selection) => void (host.state.selection = selection), address),
    /** Passes arguments as Excel does: each a grid, and null for each that is left out. */
    async start(name, ...given) {
      const args = Array.from({ length: parameters[name] }, (_, k) =>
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
