import type { Curves } from "../../src/dominance/curves";
import type { Description } from "../../src/formulas/describe";
import type { Chart, Section } from "./findings";
import type { Format } from "./formats";

const CURVE_TITLES = {
  FSD: "chance of a return at or below",
  SSD: "expected shortfall",
  TSD: "semivariance",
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
  shaded?: Chart["shaded"],
): Section[] {
  // A distribution function is a staircase, so each threshold is drawn at its old height and then its new one.
  const points = Array.from(thresholds).flatMap((threshold, k) => [
    ...(order === "FSD" ? [[threshold, x[k - 1] ?? 0, y[k - 1] ?? 0]] : []),
    [threshold, x[k], y[k]],
  ]);
  const shared = {
    formats: [format, { FSD: "weight" as const, SSD: format, TSD: "general" as const }[order]],
    shown: "chart" as const,
  };
  return [
    {
      ...shared,
      title: `${order}: ${CURVE_TITLES[order]}`,
      header: ["Threshold", ...names],
      rows: points,
      chart: { kind: "curves", yTitle: "Lower is better", shaded },
    },
    {
      ...shared,
      title: `${order}: lead over the benchmark`,
      header: ["Threshold", "Lead"],
      rows: points.map(([threshold, own, other]) => [threshold, other - own]),
      chart: { kind: "curves", yTitle: "Dominance needs zero or more", shaded },
    },
  ];
}

export function reportSection(rows: Section["rows"]): Section {
  return { title: "Report", header: ["Item", "Value"], rows, formats: ["general"], shown: "folded" };
}
