import { meanOf, toDistribution, toleranceOf } from "../dominance/distribution";
import { appendColumn } from "../numeric/matrix";
import { optimizeByCuts } from "../portfolio/convex";
import { sameBounds } from "../portfolio/limits";
import { assetMeans, type Market } from "../portfolio/market";
import type { Optimum } from "../portfolio/optimum";
import { ssdRequirement } from "../portfolio/ssd";
import type { Run } from "../solver/run";

/** The market with its benchmark as one more asset, which shares the budget (Paulik 2.3.1). */
export function withBenchmarkAsAsset({ scenarios, benchmark }: Market): Market {
  return { scenarios: { ...scenarios, returns: appendColumn(scenarios.returns, benchmark.values) }, benchmark };
}

/** A best dominating portfolio, with its objective and bound restated as gains over the benchmark's mean. */
export function asGain(optimum: Optimum, { benchmark }: Market): Optimum {
  const distribution = toDistribution(benchmark);
  const gainOf = (mean: number): number => {
    const gain = mean - meanOf(benchmark);
    return gain > toleranceOf(distribution, distribution) ? gain : 0;
  };
  return { ...optimum, objective: gainOf(optimum.objective), bound: gainOf(optimum.bound) };
}

/** Kuosmanen's necessary test: the most mean return that a portfolio can gain while it SSD-dominates the benchmark. */
export function ssdTheta(market: Market, run: Run): Optimum {
  const { scenarios } = withBenchmarkAsAsset(market);
  const benchmark = toDistribution(market.benchmark);
  const problem = {
    scenarios,
    benchmark,
    limits: sameBounds(scenarios.returns.columns),
    requirement: ssdRequirement(scenarios, benchmark),
    objective: { linear: assetMeans(scenarios) },
    sense: "SSD",
  };
  return asGain(optimizeByCuts(problem, run), market);
}
