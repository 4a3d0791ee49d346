import { readChoice } from "../cells/arguments/choice";
import type { Value } from "../cells/grid";
import { readLimits } from "../cells/arguments/limits";
import { type MarketData, readMarket } from "../cells/arguments/market";
import { type Options, outputOf, readOptions } from "../cells/arguments/options";
import { weightRows } from "../cells/result";
import { type Curves, curvesOf } from "../dominance/curves";
import { meanOf, spanOf, toDistribution } from "../dominance/distribution";
import { settledGap } from "../dominance/orders";
import { BadInput } from "../errors";
import { type DominanceOptimum, solveDominance } from "../models/dominance";
import { type DominanceModel, ORDERS } from "../models/model";
import { deviation } from "../numeric/moments";
import { seriesOf } from "../portfolio/market";
import { impliedUtility } from "../portfolio/utility";
import { worstMean } from "../robust/worst-mean";
import type { ProgressListener } from "../solver/run";
import { dependsOnUnits, MODEL_OPTIONS, readDominanceModel } from "./dominance-model";
import { type Arguments, budgetOf, CHART_POINTS, type Formula } from "./formula";
import { readingRows, type ReportRow, solveRows, timed } from "./report";

const OUTPUTS = ["weights", "report", "returns", "utility"] as const;

/** For each order, the pairwise test that its report gives the gap of, and the curves that show it best. */
const PAIRWISE = {
  FSD: ["FSD", "FSD"],
  SSD: ["SSD", "SSD"],
  TSD: ["TSD", "TSD"],
  SCTSD: ["TSD", "TSD"],
  DARA: ["DARA", "TSD"],
  MV: ["SSD", "SSD"],
} as const;

interface Solved {
  readonly output: (typeof OUTPUTS)[number];
  readonly options: Options;
  readonly model: DominanceModel;
  readonly data: MarketData;
  readonly optimum: DominanceOptimum;
  readonly seconds: number;
}

async function solve(args: Arguments, progress: ProgressListener): Promise<Solved> {
  const [returns, benchmark, order, optionCells, probabilities, limitCells, benchmarkProbabilities] = args;
  const options = readOptions(optionCells, [...MODEL_OPTIONS, "output"]);
  const output = outputOf(options, OUTPUTS);
  const model = readDominanceModel(readChoice(order, "Order", ORDERS, "SSD"), options);
  if (output === "utility" && (model.objective !== "mean" || model.order !== "SSD" || model.ball)) {
    throw new BadInput(
      "Options: output=utility explains the plain SSD portfolio of best mean. Leave the other choices out.",
    );
  }
  const data = readMarket({ returns, benchmark, probabilities, benchmarkProbabilities }, options, {
    units: dependsOnUnits(model),
  });
  const limits = readLimits(limitCells, data, options);
  const [optimum, seconds] = await timed(() => solveDominance(data, limits, model, budgetOf(options, progress)));
  return { output, options, model, data, optimum, seconds };
}

function reportOf({ options, model, data, optimum, seconds }: Solved): ReportRow[] {
  const series = seriesOf(data.scenarios, optimum.weights);
  return [
    ...solveRows(optimum, seconds),
    ["Order", model.order],
    ["Mean", meanOf(series)],
    ...(model.ball ? [["Worst-case mean", worstMean(data.scenarios, optimum.weights, model.ball)] as ReportRow] : []),
    ["Benchmark mean", meanOf(data.benchmark)],
    ["Deviation", deviation(series.values, series.probabilities)],
    ["Benchmark deviation", deviation(data.benchmark.values, data.benchmark.probabilities)],
    [
      model.order === "MV" ? "SSD gap" : "Dominance gap",
      settledGap(PAIRWISE[model.order][0], toDistribution(series), toDistribution(data.benchmark)),
    ],
    ["Assets held", optimum.weights.filter((weight) => weight !== 0).length],
    ["Rounds", optimum.rounds],
    ...readingRows(data, options),
  ];
}

function utilityOf({ data, optimum }: Solved): Value[][] {
  const span = spanOf(toDistribution(seriesOf(data.scenarios, optimum.weights)), toDistribution(data.benchmark));
  const points = impliedUtility(optimum.cuts ?? [], ...span);
  return [["Return", "Utility", "Slope"], ...points.map(({ outcome, utility, slope }) => [outcome, utility, slope])];
}

export const optimizeFormula: Formula = {
  parameters: ["returns", "benchmark", "order", "options", "probabilities", "limits", "benchmarkProbabilities"],
  async evaluate(args, progress) {
    const solved = await solve(args, progress);
    const { output, data, optimum } = solved;
    if (output === "report") return reportOf(solved);
    if (output === "utility") return utilityOf(solved);
    if (output === "returns") return Array.from(seriesOf(data.scenarios, optimum.weights).values, (value) => [value]);
    return weightRows(data.table.names, optimum.weights);
  },
};

/** SD.OPTIMIZE, with all that the pane shows of it. */
export interface OptimizeStudy {
  readonly model: DominanceModel;
  readonly names: readonly string[];
  readonly weights: Float64Array;
  readonly isProved: boolean;
  readonly objective: number;
  readonly bound: number;
  readonly mean: number;
  readonly benchmarkMean: number;
  readonly curves: Curves;
  readonly report: readonly ReportRow[];
}

export async function studyOptimize(args: Arguments, progress: ProgressListener): Promise<OptimizeStudy> {
  const solved = await solve(args, progress);
  const { model, data, optimum } = solved;
  const [x, y] = [toDistribution(seriesOf(data.scenarios, optimum.weights)), toDistribution(data.benchmark)];
  return {
    model,
    names: data.table.names,
    weights: optimum.weights,
    isProved: optimum.status === "optimal",
    objective: optimum.objective,
    bound: optimum.bound,
    mean: meanOf(x),
    benchmarkMean: meanOf(y),
    curves: curvesOf(PAIRWISE[model.order][1], x, y, CHART_POINTS),
    report: reportOf(solved),
  };
}
