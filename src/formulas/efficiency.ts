import { readChoice } from "../cells/arguments/choice";
import { readMarket } from "../cells/arguments/market";
import { outputOf, readOptions } from "../cells/arguments/options";
import { weightRows } from "../cells/result";
import { type Curves, curvesOf } from "../dominance/curves";
import { toDistribution } from "../dominance/distribution";
import { withBenchmarkAsAsset } from "../efficiency/theta";
import { deltaEfficiency, type Efficiency, fsdEfficiency, ssdEfficiency } from "../efficiency/verdict";
import { BadInput } from "../errors";
import { assertFits } from "../models/fit";
import { seriesOf } from "../portfolio/market";
import { engineForCuts } from "../solver/cutting-planes";
import { type ProgressListener, type Run, withSolver } from "../solver/run";
import { type Arguments, budgetOf, CHART_POINTS, type Formula } from "./formula";
import { readingRows, type ReportRow, solveRows, timed } from "./report";

export interface EfficiencyStudy extends Pick<Efficiency, "verdict" | "theta"> {
  readonly order: "FSD" | "SSD";
  readonly delta: number | undefined;
  readonly statistics: readonly ReportRow[];
  readonly rival: { readonly names: readonly string[]; readonly weights: Float64Array; readonly curves: Curves } | null;
  readonly report: readonly ReportRow[];
  /** The report with the statistics in it; null unless `output=report`. */
  readonly fullReport: ReportRow[] | null;
}

export async function studyEfficiency(
  [returns, benchmark, orderCell, optionCells]: Arguments,
  progress: ProgressListener,
): Promise<EfficiencyStudy> {
  const order = readChoice(orderCell, "Order", ["SSD", "FSD"], "SSD");
  const options = readOptions(optionCells, ["delta", "output", "seed"]);
  const wantsReport = outputOf(options, ["verdict", "report"]) === "report";
  const { delta, seed = 1 } = options;
  if (delta && order === "FSD") throw new BadInput("Options: delta goes with SSD, not FSD.");
  const data = readMarket({ returns, benchmark }, options);
  assertFits(data, { order });

  const { names, matrix } = data.table;
  const decide = (run: Run): Efficiency =>
    order === "FSD"
      ? fsdEfficiency(data, seed, run)
      : delta
        ? deltaEfficiency(data, delta, run)
        : ssdEfficiency(data, run);
  const engine = order === "FSD" ? "highs" : engineForCuts(names.length);
  const [{ verdict, theta, tailSurplus, rival }, seconds] = await timed(() =>
    withSolver(budgetOf(options, progress), engine, decide),
  );
  const statistics: ReportRow[] = [
    ["Verdict", verdict],
    ["Order", delta ? "δ-SSD" : order],
    ["Theta", theta.objective],
    ["Theta summed over scenarios", theta.objective * matrix.rows],
    ["Bound on theta", theta.bound],
    ["Tail surplus", tailSurplus ?? ""],
  ];

  // What a rival holds of the benchmark is spread over the benchmark's own assets, where it has any.
  const own = data.benchmark.weights;
  const held =
    rival &&
    (own
      ? { names, weights: own.map((weight, i) => rival[i] + rival[own.length] * weight) }
      : { names: [...names, "Benchmark"], weights: rival });
  const curves =
    rival &&
    curvesOf(
      order,
      toDistribution(seriesOf(withBenchmarkAsAsset(data).scenarios, rival)),
      toDistribution(data.benchmark),
      CHART_POINTS,
    );
  const report = [...solveRows(theta, seconds), ...readingRows(data, options)];
  return {
    order,
    delta,
    verdict,
    theta,
    statistics,
    rival: held && curves && { ...held, curves },
    report,
    fullReport: wantsReport ? [...solveRows(theta, seconds), ...readingRows(data, options, statistics)] : null,
  };
}

export const efficiencyFormula: Formula = {
  parameters: ["returns", "benchmark", "order", "options"],
  async evaluate(args, progress) {
    const { statistics, rival, fullReport } = await studyEfficiency(args, progress);
    if (fullReport) return fullReport;
    return [
      ...statistics,
      ...(rival ? [["Dominating portfolio", "Weight"], ...weightRows(rival.names, rival.weights)] : []),
    ];
  },
};
