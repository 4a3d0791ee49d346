import { test } from "@playwright/test";

/**
 * A test whose page has a browser profile that outlives it, with its storage emptied. Chromium keeps compiled scripts only
 * in a profile, and with them the playground opens in a third of the time.
 */
export const warmTest = test.extend({
  profile: [
    async ({ playwright }, provide, { project }) => {
      const { launchOptions, baseURL, viewport, actionTimeout } = project.use;
      const profile = await playwright.chromium.launchPersistentContext("", { ...launchOptions, baseURL, viewport });
      profile.setDefaultTimeout(actionTimeout);
      await provide(profile);
      await profile.close();
    },
    { scope: "worker" },
  ],
  async page({ profile, baseURL }, provide) {
    const page = await profile.newPage();
    const devtools = await profile.newCDPSession(page);
    const origin = new URL(baseURL).origin;
    await devtools.send("Storage.clearDataForOrigin", { origin, storageTypes: "indexeddb,local_storage" });
    await provide(page);
    await page.close();
  },
});
