import { expect } from "@playwright/test";
import { testOnBoth } from "./hosts/both";
import { stallAfter } from "./hosts/workers";

testOnBoth(
  "a backtest runs across workers, charts wealth, and is written with its formula",
  async ({ page, host, pane, isExcel }) => {
    await pane.open("Backtest");
    await pane.fill({ Strategies: "Benchmark\nSSD; max=0.5\ncvar\ntop 3", "Fit on": "36", "Hold for": "quarter" });
    await pane.press("Run backtest");
    await pane.sees(/Out of sample, over 28 holdings, .* grew most/);
    expect(page.workers().length).toBeGreaterThan(1);
    await expect(pane.chart("Wealth").locator(".recharts-line")).toHaveCount(4);
    const [names, growth] = await pane.rows("Summary");
    expect(names).toEqual(["Strategy", "Benchmark", "SSD; max=0.5", "cvar", "top 3"]);

    await pane.press("Write to sheet");
    await pane.sees("Written to the sheet Backtest");
    if (isExcel)
      return expect((await host.sheet("Backtest")).charts).toMatchObject([{ type: "Line", series: [{}, {}, {}, {}] }]);
    await pane.press("Insert formula");
    await pane.sees("it is at 'SD.BACKTEST'!A1");
    await host.shows("A3:B3", [["SSD; max=0.5", expect.closeTo(Number(growth[2]), 2)]]);
  },
);

testOnBoth(
  "a preset fills the form, and a long backtest shows progress and can be cancelled",
  async ({ page, pane }) => {
    await pane.open("Backtest");
    await pane.fill({ Study: "Fidan Keçeci: monthly, with DCC" });
    await expect(pane.field("Fit on")).toHaveValue("750");
    await pane.press("Run backtest");
    await pane.sees("Use a shorter window");

    await stallAfter(page, "decideWindows", 2);
    await pane.fill({ Strategies: "SSD", "Fit on": "60", "Hold for": "1" });
    await pane.press("Run backtest");
    await pane.sees(/[1-9]\d*% done/);
    await pane.press("Cancel");
    await pane.sees("Cancelled.");
    await expect(pane.panel.getByRole("progressbar")).toBeHidden();
  },
);

testOnBoth("the Optimize tab places the portfolios beside the frontier", async ({ pane }) => {
  await pane.open("Optimize");
  await pane.press("Solve");
  await expect(pane.chart("Mean and deviation").locator(".recharts-legend-item")).toHaveText([
    "Frontier",
    "Benchmark",
    "MV",
    "SSD",
    "TSD",
  ]);
});
