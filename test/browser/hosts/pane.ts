import { expect } from "@playwright/test";

/** Works the pane as a user does, on either host. */
export function paneOf(page) {
  const panel = page.locator("#pane").getByRole("tabpanel");
  const pane = {
    panel,
    open: (name) => page.locator("#pane").getByRole("tab", { name }).click(),
    field: (label) => panel.getByLabel(label, { exact: true }),
    press: (name) => panel.getByRole("button", { name, exact: true }).click(),
    sees: (text) => expect(panel).toContainText(text),
    chart: (title) => panel.getByRole("region", { name: title }).locator(".recharts-wrapper"),
    rows: (title) =>
      panel
        .getByRole("table", { name: title })
        .evaluate((table) => [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent))),
    async fill(fields) {
      for (const [label, value] of Object.entries(fields)) {
        const isChoice = await pane.field(label).evaluate((element) => element.tagName === "SELECT");
        await (isChoice ? pane.field(label).selectOption(value) : pane.field(label).fill(value));
      }
    },
  };
  return pane;
}
