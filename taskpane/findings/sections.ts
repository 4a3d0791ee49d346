import type { Curves } from "../../src/dominance/curves";
import type { Description } from "../../src/formulas/describe";
import type { ReportRow } from "../../src/formulas/report";
import type { Section } from "./findings";
import type { Format } from "./formats";

const CURVE_TITLES = {
  FSD: "Chance of a return at or below the threshold",
  SSD: "Expected shortfall below the threshold",
  TSD: "Semivariance below the threshold",
};

/** Weights under this are shown as not held. */
export const HELD = 5e-7;
const MOST_BARS = 15;

/** Returns are shown as percentages, unless the data already looks like them. */
export function returnFormat({ looksLikePercent }: Description): Format {
  return looksLikePercent ? "general" : "percent";
}

/** The largest holdings as a chart and a table, and every asset for the sheet. */
export function weightSections(title: string, names: readonly string[], weights: Float64Array): Section[] {
  const all = names.map((name, i): [string, number] => [name, weights[i]]);
  const held = all.filter(([, weight]) => Math.abs(weight) > HELD).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const table = { header: ["Asset", "Weight"], formats: ["general", "weight"] } as const;
  return [
    { ...table, title, rows: all, shown: "no" },
    {
      ...table,
      title: held.length > MOST_BARS ? "Largest holdings" : "Holdings",
      rows: held.slice(0, MOST_BARS),
      chart: { kind: "bars", yTitle: "Weight" },
      shown: "chart",
    },
  ];
}

/** Both curves, and then their difference, since they often lie too close to tell apart. */
export function curveSections(
  { order, thresholds, x, y }: Curves,
  names: readonly [string, string],
  format: Format,
  shaded?: [number, number][],
): Section[] {
  const shared = {
    formats: [format, { FSD: "weight" as const, SSD: format, TSD: "general" as const }[order]],
    shown: "chart" as const,
  };
  return [
    {
      ...shared,
      title: CURVE_TITLES[order],
      header: ["Threshold", ...names],
      rows: Array.from(thresholds, (threshold, k) => [threshold, x[k], y[k]]),
      chart: { kind: "curves", yTitle: "Lower is better", shaded },
    },
    {
      ...shared,
      title: `Lead of ${names[0]} over ${names[1]}`,
      header: ["Threshold", "Lead"],
      rows: Array.from(thresholds, (threshold, k) => [threshold, y[k] - x[k]]),
      chart: { kind: "curves", yTitle: "Dominance needs zero or more", shaded },
    },
  ];
}

export function reportSection(rows: readonly ReportRow[]): Section {
  return { title: "Report", header: ["Item", "Value"], rows, formats: ["general"], shown: "folded" };
}
