import { test } from "@playwright/test";
import { openExcel } from "./excel";
import { openPlayground } from "./playground";

/** Each opens its host with the sample's ranges on the Data tab, as a new user would have them. */
const HOSTS = {
  async playground(page) {
    return { ...(await openPlayground(page)), reopen: () => openPlayground(page) };
  },
  async Excel(page) {
    const excel = await openExcel(page);
    await excel.pane.press("Use the sample");
    return { ...excel, reopen: () => page.reload() };
  },
};

/** The same test of the pane on both hosts. */
export function testOnBoth(title, body) {
  for (const [name, open] of Object.entries(HOSTS)) {
    test(`${title} (${name})`, async ({ page }) => {
      const host = await open(page);
      await host.pane.sees("120 months, 8 assets");
      await body({ page, host, pane: host.pane, isExcel: name === "Excel" });
    });
  }
}
