import { toDistribution } from "../dominance/distribution";
import { optimizeByCuts } from "../portfolio/convex";
import type { Limits } from "../portfolio/limits";
import { assetMeans, type Market } from "../portfolio/market";
import type { PricedCut } from "../portfolio/master";
import type { Optimum } from "../portfolio/optimum";
import { ssdRequirement } from "../portfolio/ssd";
import { engineForCuts } from "../solver/cutting-planes";
import { type Budget, withSolver } from "../solver/run";
import type { DominanceModel } from "./model";

export interface DominanceOptimum extends Optimum {
  /** The priced cuts of a method that works by cuts. */
  readonly cuts?: readonly PricedCut[];
}

/** The best portfolio under a dominance model, by the method and the engine that suit it. */
export function solveDominance(
  market: Market,
  limits: Limits,
  model: DominanceModel,
  budget: Budget,
): Promise<DominanceOptimum> {
  const { scenarios } = market;
  const benchmark = toDistribution(market.benchmark);
  const objective = model.objective === "margin" ? "margin" : { linear: assetMeans(scenarios) };
  const requirement = ssdRequirement(scenarios, benchmark);
  return withSolver(budget, engineForCuts(scenarios.returns.columns), (run) =>
    optimizeByCuts({ scenarios, limits, benchmark, requirement, objective, sense: model.order }, run),
  );
}
