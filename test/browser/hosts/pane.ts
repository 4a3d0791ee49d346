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
    /** For text that comes and goes: gives a function that lists all that the pane has said since. */
    async listen() {
      const said = await panel.evaluateHandle((element) => {
        const texts = [];
        new MutationObserver(() => texts.push(element.textContent)).observe(element, {
          subtree: true,
          childList: true,
          characterData: true,
        });
        return texts;
      });
      return () => said.jsonValue();
    },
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
