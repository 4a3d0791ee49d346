import { times, weightedRows } from "../numeric/matrix";
import { dot, highest, largestSize, scaled } from "../numeric/vectors";
import type { Market, Scenarios } from "../portfolio/market";
import type { Objective } from "../portfolio/requirement";
import { type Ball, worstProbabilities } from "./ball";

/** The lowest mean over a ball of probabilities, (2.48), as an objective. */
export function worstMeanObjective({ returns: table, probabilities }: Scenarios, ball: Ball): Objective {
  return {
    linear: new Float64Array(table.columns),
    curved: (returns) => ({
      slope: weightedRows(table, worstProbabilities(scaled(returns, -1), probabilities, ball)),
      intercept: 0,
    }),
  };
}

/** What the worst errors in returns take off the mean for each unit of the largest weight: all of ε, in the likeliest scenario. */
export function concentrationCost({ probabilities }: Scenarios, { epsilon }: Ball): number {
  return epsilon * highest(probabilities);
}

export function worstMean(scenarios: Scenarios, weights: Float64Array, ball: Ball): number {
  const returns = times(scenarios.returns, weights);
  if (ball.kind === "probabilities")
    return dot(returns, worstProbabilities(scaled(returns, -1), scenarios.probabilities, ball));
  return dot(returns, scenarios.probabilities) - concentrationCost(scenarios, ball) * largestSize(weights);
}

/** Errors in the assets' returns leave a benchmark that is a series as it is. */
export function benchmarkWorstMean({ scenarios, benchmark }: Market, ball: Ball): number {
  if (benchmark.weights) return worstMean(scenarios, benchmark.weights, ball);
  const { values, probabilities } = benchmark;
  return dot(
    values,
    ball.kind === "probabilities" ? worstProbabilities(scaled(values, -1), probabilities, ball) : probabilities,
  );
}
