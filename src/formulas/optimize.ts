import { readChoice } from "../cells/arguments/choice";
import type { Value } from "../cells/grid";
import { readLimits } from "../cells/arguments/limits";
import { type MarketData, readMarket } from "../cells/arguments/market";
import { type Options, outputOf, readOptions } from "../cells/arguments/options";
import { weightRows } from "../cells/result";
import { meanOf, spanOf, toDistribution } from "../dominance/distribution";
import { settledGap } from "../dominance/orders";
import { BadInput } from "../errors";
import { type DominanceOptimum, solveDominance } from "../models/dominance";
import { type DominanceModel, ORDERS } from "../models/model";
import { deviation } from "../numeric/moments";
import type { Limits } from "../portfolio/limits";
import { seriesOf } from "../portfolio/market";
import { OutOfReach } from "../portfolio/optimum";
import { impliedUtility } from "../portfolio/utility";
import { worstMean } from "../robust/worst-mean";
import type { ProgressListener } from "../solver/run";
import { type AutoChoice, type AutoPlan, choiceRows, chooseBelow, planAuto, walkAuto } from "./auto-epsilon";
import { assertTableFits, dependsOnUnits, MODEL_OPTIONS, readDominanceModel } from "./dominance-model";
import { type Arguments, budgetOf, type Formula } from "./formula";
import { readingRows, type ReportRow, solveRows, timed } from "./report";
import { assertNoWalkOptions, WALK_OPTIONS } from "./walk-forward";
import { witnessBall, witnessOf } from "./witness";

const OUTPUTS = ["weights", "report", "returns", "utility", "witness"] as const;

/** For each order, the pairwise test that its report gives the gap of. */
const PAIRWISE = { FSD: "FSD", SSD: "SSD", TSD: "TSD", SCTSD: "TSD", DARA: "DARA", MV: "SSD" } as const;

export interface OptimizeInput {
  readonly output: (typeof OUTPUTS)[number];
  readonly options: Options;
  readonly model: DominanceModel;
  readonly data: MarketData;
  readonly limits: Limits;
  /** For epsilon=auto. */
  readonly auto?: AutoPlan;
}

export interface Solved extends OptimizeInput {
  readonly optimum: DominanceOptimum;
  readonly seconds: number;
  readonly choice?: AutoChoice;
}

export function readOptimize(args: Arguments): OptimizeInput {
  const [returns, benchmark, order, optionCells, probabilities, limitCells, benchmarkProbabilities] = args;
  const options = readOptions(optionCells, [...MODEL_OPTIONS, ...WALK_OPTIONS, "output"]);
  const isAuto = options.epsilon === "auto";
  if (!isAuto) assertNoWalkOptions(options, "epsilon=auto");
  const output = outputOf(options, OUTPUTS);
  const model = readDominanceModel(readChoice(order, "Order", ORDERS, "SSD"), options);
  if (output === "witness") witnessBall(model);
  if (output === "utility" && (model.objective !== "mean" || model.order !== "SSD" || model.ball)) {
    throw new BadInput(
      "Options: output=utility explains the plain SSD portfolio of best mean. Leave the other choices out.",
    );
  }
  const data = readMarket({ returns, benchmark, probabilities, benchmarkProbabilities }, options, {
    units: isAuto || dependsOnUnits(model),
    time: isAuto,
  });
  const limits = readLimits(limitCells, data, options);
  if (isAuto && model.ball) {
    const auto = planAuto({ data, model, limits, options }, model.ball);
    return { output, options, model, data: auto.fitted, limits, auto };
  }
  assertTableFits(data, data.table, model);
  return { output, options, model, data, limits };
}

export async function solveOptimize(input: OptimizeInput, progress: ProgressListener): Promise<Solved> {
  if (input.auto) return solveByRecord(input, input.auto, progress);
  const { data, limits, model, options } = input;
  const [optimum, seconds] = await timed(() => solveDominance(data, limits, model, budgetOf(options, progress)));
  return { ...input, optimum, seconds };
}

/** An ε that has no portfolio on the fitted rows is ruled out, with all above it, and the record chooses again. */
async function solveByRecord(input: OptimizeInput, auto: AutoPlan, progress: ProgressListener): Promise<Solved> {
  const start = performance.now();
  const records = await walkAuto(auto, progress);
  for (let ceiling = Infinity; ;) {
    const choice = chooseBelow(ceiling, auto, records);
    const model = { ...input.model, ball: choice.ball };
    try {
      const solved = await solveOptimize({ ...input, model, auto: undefined }, progress);
      return { ...solved, auto, choice, seconds: (performance.now() - start) / 1000 };
    } catch (error) {
      if (!(error instanceof OutOfReach) || choice.ball.epsilon === 0) throw error;
      ceiling = choice.ball.epsilon;
    }
  }
}

export function reportOf({ options, model, data, optimum, seconds, auto, choice }: Solved): ReportRow[] {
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
      settledGap(PAIRWISE[model.order], toDistribution(series), toDistribution(data.benchmark)),
    ],
    ["Assets held", optimum.weights.filter((weight) => weight !== 0).length],
    ["Rounds", optimum.rounds],
    ...readingRows(data, options),
    ...(auto && choice ? choiceRows(auto, choice) : []),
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
    const solved = await solveOptimize(readOptimize(args), progress);
    const { output, data, optimum } = solved;
    if (output === "report") return reportOf(solved);
    if (output === "utility") return utilityOf(solved);
    if (output === "witness") return witnessOf(data, solved.limits, solved.model, optimum.weights);
    if (output === "returns") return Array.from(seriesOf(data.scenarios, optimum.weights).values, (value) => [value]);
    return weightRows(data.table.names, optimum.weights);
  },
};
