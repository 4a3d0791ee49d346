import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromiumPath } from "../playwright.config";
import { simulated } from "../test/browser/hosts/data";
import { openExcel } from "../test/browser/hosts/excel";
import { duration, median } from "./measure";

/** Calls one formula on a cold page as soon as Office.js listens, with the pane's scripts held back. */
async function firstAnswer(browser, baseURL, name, args) {
  const context = await browser.newContext({ baseURL });
  const page = await context.newPage();
  const files = new Set();
  context.on(
    "requestfinished",
    (request) => request.url().startsWith(baseURL) && files.add(new URL(request.url()).pathname),
  );
  await page.route(/\/(pane|\d+)\.\w+\.js$/, () => undefined);
  const excel = await openExcel(page, { waitUntil: "commit" });
  const { value, message } = await excel.call(name, ...args);
  if (message !== undefined || value === undefined) throw new Error(message);
  const milliseconds = await page.evaluate(() => host.answeredAt);
  await context.close();
  const contents = [...files].map((path) => readFileSync(`dist/web${path}`));
  const kilobytes = (pack) => Math.round(contents.reduce((total, content) => total + pack(content).length, 0) / 1000);
  return { milliseconds, sizes: `${kilobytes((content) => content)} kB, or ${kilobytes(gzipSync)} kB gzipped` };
}

export default async function* browser() {
  const server = spawn(process.execPath, ["dist/node/sdx.js", "serve", "--port", "0"]);
  const [baseURL] = /http\S+/.exec(String(await once(server.stdout, "data")));
  const instance = await chromium.launch({ executablePath: chromiumPath });
  try {
    for (const [name, args] of [
      [
        "SSD.DOMINATES",
        [
          [[2], [2]],
          [[1], [3]],
        ],
      ],
      ["SD.OPTIMIZE", [simulated(120, 30), "equal"]],
    ]) {
      const runs = [];
      for (let run = 0; run < 5; run++) runs.push(await firstAnswer(instance, baseURL, name, args));
      yield {
        what: `From opening the page to a first ${name}`,
        figure: `${duration(median(runs.map(({ milliseconds }) => milliseconds)))}; ${runs[0].sizes}`,
      };
    }
  } finally {
    await instance.close();
    server.kill();
  }
}
