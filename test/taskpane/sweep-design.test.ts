import { parseSettings } from "../../taskpane/settings/storage";
import { designOf, type SweepDesign } from "../../taskpane/tabs/sweep/design";

function designFor(stored: object, rows: number): SweepDesign {
  const { settings } = parseSettings(JSON.stringify({ version: 2, ...stored }));
  return designOf(settings, { rows, isBenchmarkASeries: false });
}

test.each([
  [{}, 60, "walk"],
  [{}, 59, "none"],
  [{ sweep: { holdout: "24" } }, 120, "holdout"],
  [{ sweep: { more: "holdout=24" } }, 120, "holdout"],
  [{ sweep: { holdout: "24", validation: "walk" } }, 120, "walk"],
  [{ sweep: { order: "FSD" } }, 120, "none"],
  [{ data: { probabilities: "K1:K120" } }, 120, "none"],
])("the stored settings %j on %i rows are tested by %s", (stored, rows, validation) => {
  expect(designFor(stored, rows).validation).toBe(validation);
});

test("the kind is exact where the order has one, and a stored kind is kept", () => {
  const kinds = [{}, { order: "FSD" }, { robust: "returns" }].map((sweep) => designFor({ sweep }, 120).kind);
  expect(kinds).toEqual(["total", "returns", "returns"]);
});

test("a blank holding period is a fifth of the window", () => {
  expect(designFor({}, 2499).usual).toEqual({ window: 250, hold: 50 });
  expect(designFor({ sweep: { window: "52" } }, 2499).usual?.hold).toBe(10);
});
