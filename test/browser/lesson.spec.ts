import { expect } from "@playwright/test";
import { testOnBoth } from "./hosts/both";
import { openPlayground } from "./hosts/playground";
import { warmTest } from "./hosts/warm";

warmTest("a student takes the lesson", async ({ page }) => {
  const playground = await openPlayground(page);
  await page.locator("#sheet").getByText("Lesson", { exact: true }).click();
  const lesson = page.getByRole("complementary", { name: "Lesson" });
  const reveal = () => lesson.getByRole("button", { name: "Show the answer" }).click();
  await expect(lesson).toContainText("Does Safe dominate Risky by FSD?");
  await expect(lesson.locator(".recharts-reference-area")).toHaveCount(1);
  await expect(lesson).not.toContainText("neither");
  await reveal();
  await expect(lesson).toContainText("neither Safe nor Risky dominates");
  await expect(lesson).toContainText(
    "above 2% prefers Risky. Their expected utility is 0.333 from Risky, and 0 from Safe.",
  );

  await lesson.getByLabel("Order").selectOption("SSD");
  await expect(lesson.locator(".recharts-reference-area")).toHaveCount(0);
  await reveal();
  await expect(lesson).toContainText("Yes: Safe dominates Risky.");
  await playground.edit("Lesson", 6, 2, 0.2);
  await expect(lesson.locator(".recharts-reference-area")).toHaveCount(1);
  await expect(lesson).toContainText("prefers Risky");

  const rows = (await playground.values("A1:A60")).flat();
  const guess = rows.findIndex((text) => String(text).startsWith("4.")) + 1;
  expect(rows.slice(guess + 1, guess + 5).filter(Boolean)).toEqual([]);
  await playground.edit("Lesson", guess, 1, "TSD");
  await playground.shows(`A${guess + 5}:B${guess + 5}`, [["TSD", "Lottery"]]);
});

testOnBoth("Check says how nearly a series dominates, ranks the assets and tests efficiency", async ({ pane }) => {
  await pane.open("Check");
  await pane.fill({ Portfolio: "Tech" });
  await pane.run("Check");
  await pane.sees(/is nearer to dominating: it is behind on [\d.]+% .* Tech is preferred at risk aversions from 0 to/);
  await expect(pane.chart("Who prefers which")).toBeVisible();
  await pane.fill({ Question: "ranking" });
  await pane.run("Check");
  expect(await pane.rows("Ranking")).toHaveLength(9);
  await pane.fill({ Question: "efficiency", "Could it be luck?": "yes" });
  await pane.run("Check");
  await pane.sees(/efficiency is (not )?rejected \(p = /);
});
