import type { Value } from "../cells/grid";
import { readContest } from "../cells/arguments/market";
import { readOptions } from "../cells/arguments/options";
import { orBlank } from "../cells/result";
import { dominancePValue } from "../dominance/bootstrap";
import { compare, type Comparison } from "../dominance/comparison";
import { CURVE_ORDERS, type Curves, curvesOf } from "../dominance/curves";
import { toDistribution } from "../dominance/distribution";
import { PAIRWISE_ORDERS } from "../dominance/orders";
import type { ProgressListener } from "../solver/run";
import { comparisonTable } from "./compare";
import { type Arguments, budgetOf, CHART_POINTS, type Formula, partOf } from "./formula";
import { readResampling, RESAMPLING_OPTIONS } from "./pvalue";

/** A portfolio against the benchmark in every order. */
export interface CheckStudy {
  readonly name: string;
  /** The p-value is null for DARA, and where the rows are not a sample of equally likely pairs. */
  readonly comparisons: readonly (Comparison & { readonly pValue: number | null })[];
  readonly curves: readonly Curves[];
  readonly table: Value[][];
}

export function studyCheck(
  [returns, portfolio, benchmark, optionCells, probabilities, benchmarkProbabilities]: Arguments,
  progress: ProgressListener,
): CheckStudy {
  const options = readOptions(optionCells, RESAMPLING_OPTIONS);
  const data = readContest(
    { returns, portfolio, benchmark, probabilities, benchmarkProbabilities },
    "Portfolio",
    options,
    { time: (options.block ?? 1) > 1 },
  );
  const [x, y] = [toDistribution(data.portfolio), toDistribution(data.benchmark)];
  const odds = data.scenarios.probabilities;
  const isSample = data.benchmark.isPaired && odds.length > 1 && odds.every((probability) => probability === odds[0]);
  const budget = budgetOf(options, progress);

  const comparisons = PAIRWISE_ORDERS.map((order, k) => {
    const part = partOf(budget, k, CURVE_ORDERS.length);
    const hasTest = isSample && order !== "DARA";
    const pValue = hasTest
      ? dominancePValue(
          order,
          data.portfolio.values,
          data.benchmark.values,
          readResampling(options, odds.length, true),
          part,
        )
      : null;
    return { ...compare(order, x, y), pValue };
  });
  const table = comparisonTable(comparisons, "portfolio", "benchmark").map((row, r) => [
    ...row,
    r === 0 ? "p-value" : orBlank(comparisons[r - 1].pValue),
  ]);
  return {
    name: data.portfolioName,
    comparisons,
    curves: CURVE_ORDERS.map((order) => curvesOf(order, x, y, CHART_POINTS)),
    table,
  };
}

export const checkFormula: Formula = {
  parameters: ["returns", "portfolio", "benchmark", "options", "probabilities", "benchmarkProbabilities"],
  evaluate: (args, progress) => studyCheck(args, progress).table,
};
