import type { Value } from "../../src/cells/grid";
import { figure } from "../../src/wording";

/** How numbers are shown. Text is shown as it is under all of them. */
export type Format = "weight" | "percent" | "ratio" | "general";

export const SHEET_FORMATS: Readonly<Record<Format, string>> = {
  weight: "0.0%",
  percent: "0.000%",
  ratio: "0.000",
  general: "General",
};

export function show(value: Value, format: Format = "general"): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return value;
  // Solvers leave rounding noise where a constraint binds.
  const clean = Math.abs(value) < 1e-10 ? 0 : value;
  const texts = {
    weight: () => `${(100 * clean).toFixed(1)}%`,
    percent: () => `${figure(100 * clean, 3)}%`,
    ratio: () => clean.toFixed(2),
    general: () => (Number.isInteger(clean) ? String(clean) : figure(clean)),
  };
  return texts[format]().replace(/^-/, "−");
}
