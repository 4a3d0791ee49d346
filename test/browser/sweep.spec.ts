import { expect } from "@playwright/test";
import { testOnBoth } from "./hosts/both";
import { stallAfter } from "./hosts/workers";

testOnBoth(
  "a sweep names its ε, is written to a sheet, and its settings come back",
  async ({ host, pane, isExcel }) => {
    await pane.open("Sweep");
    await pane.sees("1 percentage point (0.01 in your cells)");
    await pane.fill({ "Values of ε": "doubling", "First ε after 0": "0.002", Steps: "5", "Rows held out": "36" });
    await pane.press("Run sweep");
    await pane.sees("The smallest ε that still dominates on the 36 held-out months is");

    const [radii, , , status, gaps] = await pane.rows("Summary");
    expect(radii.slice(1)).toEqual([0, 0.002, 0.004, 0.008, 0.016, 0.032].map((radius) => `ε = ${radius}`));
    expect(status.slice(1)).toEqual(Array(6).fill("optimal"));
    await pane.sees(`months is ${radii[gaps.findIndex((gap) => gap.startsWith("−"))].slice(4)}.`);
    for (const title of ["Weights against ε", "Mean against ε", "Holdout gap against ε"])
      await expect(pane.chart(title)).toBeVisible();

    await pane.press("Write to sheet");
    await pane.sees("Written to the sheet SSD sweep");
    const cells = isExcel ? (await host.sheet("SSD sweep")).cells : await host.values("A1:B45");
    expect(cells.map(([label]) => label)).toEqual(
      expect.arrayContaining(["Tech", "Worst-case mean", "Holdout gap", "Rows held out"]),
    );
    if (isExcel)
      expect((await host.sheet("SSD sweep")).charts.map(({ type }) => type)).toEqual(["ColumnStacked", "Line", "Line"]);

    await host.reopen();
    await pane.sees("120 months, 8 assets");
    await pane.open("Sweep");
    for (const [label, value] of [
      ["Values of ε", "doubling"],
      ["First ε after 0", "0.002"],
      ["Rows held out", "36"],
    ])
      await expect(pane.field(label)).toHaveValue(value);
  },
);

testOnBoth("a cancelled sweep keeps what is finished and leaves the workbook alone", async ({ page, host, pane }) => {
  await stallAfter(page, "sweepPoint", 3);
  const sheets = await host.sheetNames();
  await pane.open("Sweep");
  await pane.fill({ "Values of ε": "linear", "Largest ε": "0.06", Steps: "60" });
  await pane.press("Run sweep");
  await pane.sees("With 3 values of ε solved");
  await expect(pane.panel.getByRole("progressbar")).toBeVisible();
  await pane.press("Cancel");
  await pane.sees("Cancelled. What was finished is below.");
  const [radii] = await pane.rows("Summary");
  expect(radii.slice(1)).toEqual(["ε = 0", "ε = 0.001", "ε = 0.002"]);
  expect(await host.sheetNames()).toEqual(sheets);

  await pane.fill({ "Distrust the": "probabilities", "Largest ε": "3" });
  await pane.press("Run sweep");
  await pane.sees("Use an ε from 0 to 2");
});

testOnBoth("a sweep against a column of returns is in probabilities, unless the user chooses", async ({ pane }) => {
  await pane.fill({ "Benchmark range": "Sample!J6:J126" });
  await pane.sees("benchmark Index");
  await pane.open("Sweep");
  await expect(pane.field("Distrust the")).toHaveValue("probabilities");
  await pane.press("Run sweep");
  await pane.sees("The mean goes from");
  await pane.fill({ "Distrust the": "returns" });
  await pane.press("Run sweep");
  await pane.sees("robust=returns needs the benchmark as weights");
});
