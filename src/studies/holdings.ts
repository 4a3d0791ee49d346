import { indices, sum } from "../numeric/vectors";
import { counted } from "../wording";
import { BENCHMARK, type FoundPortfolio, type Section } from "./findings";

/** Weights under this are shown as not held. */
export const HELD = 5e-7;

const MOST_BARS = 12;

/** The assets that are held, the largest first. */
export function heldIn(weights: ArrayLike<number>): number[] {
  return indices(weights.length)
    .filter((i) => Math.abs(weights[i]) > HELD)
    .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
}

export function found(label: string, names: readonly string[], weights: Float64Array): FoundPortfolio {
  return { label, weights: names.flatMap((name, i) => (weights[i] === 0 ? [] : [[name, weights[i]] as const])) };
}

/** The largest weights, and one more row for all the rest. */
export function barSection(title: string, heading: string, names: readonly string[], weights: Float64Array): Section {
  const held = heldIn(weights);
  const own = held.length > MOST_BARS + 1 ? held.slice(0, MOST_BARS) : held;
  const rest = held.slice(own.length).map((i) => weights[i]);
  const rows = own.sort((a, b) => weights[b] - weights[a]).map((i) => [names[i], weights[i]]);
  return {
    title,
    header: ["Asset", heading],
    rows: rest.length > 0 ? [...rows, [counted(rest.length, "other"), sum(rest)]] : rows,
    formats: ["general", "weight"],
    chart: { kind: "bars", yTitle: heading },
    shown: "chart",
  };
}

/** The holdings as a chart, and with a benchmark of weights, how they differ from its own. */
export function holdingCharts(
  names: readonly string[],
  weights: Float64Array,
  benchmark: Float64Array | null,
): Section[] {
  const active = benchmark && weights.map((weight, i) => weight - benchmark[i]);
  return [
    barSection("Holdings", "Weight", names, weights),
    ...(active
      ? [
          {
            ...barSection("Active weights", "Active weight", names, active),
            note: "The portfolio's weights less the benchmark's.",
          },
        ]
      : []),
  ];
}

/** Every asset that the portfolio or the benchmark holds, by size. */
export function holdingTable(names: readonly string[], weights: Float64Array, benchmark: Float64Array | null): Section {
  const assets = [...new Set([...heldIn(weights), ...(benchmark ? heldIn(benchmark) : [])])];
  return {
    title: "All holdings",
    place: "holdings",
    header: ["Asset", "Weight", ...(benchmark ? [BENCHMARK, "Active"] : [])],
    rows: assets.map((i) => [names[i], weights[i], ...(benchmark ? [benchmark[i], weights[i] - benchmark[i]] : [])]),
    formats: ["general", "weight"],
    shown: "folded",
  };
}
