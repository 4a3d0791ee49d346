import { toDistribution } from "../dominance/distribution";
import { times } from "../numeric/matrix";
import { toleranceIn } from "../portfolio/market";

import { crossProducts, weightedRows } from "../numeric/matrix";
import { deviation, sampleCorrection } from "../numeric/moments";
import { dot, scaled } from "../numeric/vectors";
import { type Limits, settleWeights } from "../portfolio/limits";
import { assetMeans, type Market, seriesOf, unitOf } from "../portfolio/market";
import { solveConvex } from "../portfolio/boxes";
import { type Optimum, OutOfReach } from "../portfolio/optimum";
import type { Requirement } from "../portfolio/requirement";
import { NumericalFailure } from "../solver/engines/port";
import { expectOptimal, type Run } from "../solver/run";
import { figure } from "../wording";
import { sampleCovariance } from "./covariance";
import { leastRisk } from "./least-risk";
import { varianceSafety } from "./risks";

/** The highest mean at a variance no higher than the benchmark's. */
export function optimizeMeanVariance({ scenarios, benchmark }: Market, limits: Limits, run: Run): Optimum {
  const { returns: table, probabilities } = scenarios;
  const means = assetMeans(scenarios);
  const shares = scaled(probabilities, sampleCorrection(probabilities));
  const allowed = deviation(benchmark.values, benchmark.probabilities);
  const deviationOf = (weights: Float64Array): number => deviation(seriesOf(scenarios, weights).values, probabilities);
  const outcomes = toDistribution(benchmark);
  const toleranceFor = (weights: Float64Array): number => toleranceIn(scenarios, times(table, weights), outcomes);

  /** The deviation is homogeneous, so its tangent passes through zero. */
  const within = (limit: number): Requirement => ({
    gap: (returns) => deviation(returns, probabilities) - limit,
    cuts(returns, tolerance) {
      const [mean, spread] = [dot(returns, probabilities), deviation(returns, probabilities)];
      if (spread <= limit + tolerance) return [];
      const slope = weightedRows(
        table,
        returns.map((value, t) => (shares[t] * (mean - value)) / spread),
      );
      return [
        {
          slope,
          bound: -limit,
          curvature: (assets) => scaled(crossProducts(table, shares, means, assets), 1 / spread),
        },
      ];
    },
  });

  // Cuts are slow to prove that a limit just out of reach cannot be met, and the least variance says so at once.
  const { weights: safest } = leastRisk(
    scenarios,
    limits,
    varianceSafety(sampleCovariance(scenarios), 1 / unitOf(scenarios)),
    run,
  );
  const gap = deviationOf(safest) - allowed;
  if (gap > toleranceFor(safest)) {
    throw new OutOfReach(
      `No portfolio dominates the benchmark by MV. The lowest deviation that can be reached is ${figure(allowed + gap)}, a gap of ${figure(gap)} above the benchmark's.`,
      safest,
    );
  }
  const requirement = within(Math.max(allowed, allowed + gap + toleranceFor(safest) / 100));
  const { point, bound, rounds } = expectOptimal(
    solveConvex({ scenarios, limits, requirement, objective: { linear: means } }, run),
  );
  const weights = settleWeights(point, limits);
  if (deviationOf(weights) > allowed + toleranceFor(weights))
    throw new NumericalFailure("its portfolio has too much variance");
  const objective = dot(means, weights);
  return { status: "optimal", weights, objective, bound: Math.max(bound, objective), solver: run.solver.name, rounds };
}
