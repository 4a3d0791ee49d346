import type { Value } from "../cells/grid";
import { clamp } from "../numeric/vectors";
import { figure } from "../wording";

/** How numbers are shown. "weight" is a percentage with one decimal, and "amount" money or shares. Text is shown as it is under all of them. */
export type Format = "weight" | "percent" | "ratio" | "chance" | "amount" | "general";

/** Solvers leave rounding noise where a constraint binds. */
const NOISE = 1e-10;

/** The decimals that give the largest of some percentages three digits, and all of them at least two decimals. */
export function percentDecimals(values: readonly Value[]): number {
  const largest = values.reduce<number>(
    (most, value) => (typeof value === "number" ? Math.max(most, Math.abs(value)) : most),
    0,
  );
  return largest > NOISE ? clamp(2 - Math.floor(Math.log10(100 * largest)), 2, 6) : 2;
}

export function sheetFormat(format: Format, values: readonly Value[]): string {
  if (format === "percent") return `0.${"0".repeat(percentDecimals(values))}%`;
  if (format === "amount")
    return values.some((value) => typeof value === "number" && !Number.isInteger(value)) ? "#,##0.00" : "#,##0";
  return { weight: "0.0%", ratio: "0.00", chance: "0.000", general: "General" }[format];
}

/** `decimals` lines a percentage up with others. Without it a percentage has three digits. */
export function show(value: Value, format: Format = "general", decimals?: number): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return value;
  const clean = Math.abs(value) < NOISE ? 0 : value;
  const texts = {
    weight: () => `${(100 * clean).toFixed(1)}%`,
    percent: () => `${decimals === undefined ? figure(100 * clean, 3) : (100 * clean).toFixed(decimals)}%`,
    ratio: () => clean.toFixed(2),
    chance: () => clean.toFixed(3),
    amount: () =>
      clean.toLocaleString("en-US", {
        minimumFractionDigits: Number.isInteger(clean) ? 0 : 2,
        maximumFractionDigits: 2,
      }),
    general: () => (Number.isInteger(clean) ? String(clean) : figure(clean)),
  };
  return texts[format]()
    .replace(/^-(?=[0.]*%?$)/, "")
    .replace(/^-/, "−");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
