import { type Distribution, toDistribution } from "../dominance/distribution";
import { type DominanceByCuts, optimizeByCuts } from "../portfolio/convex";
import { daraRequirement } from "../portfolio/dara";
import { type Formulation, fsdFormulation } from "../portfolio/fsd/formulation";
import { optimizeFirstOrder } from "../portfolio/fsd/optimize";
import type { Limits } from "../portfolio/limits";
import { assetMeans, type Market, type Scenarios } from "../portfolio/market";
import type { PricedCut } from "../portfolio/master";
import type { Optimum } from "../portfolio/optimum";
import type { Requirement } from "../portfolio/requirement";
import { penalisedMean, sctsdRequirement, sctsdThresholds } from "../portfolio/sctsd";
import { ssdRequirement } from "../portfolio/ssd";
import { tsdRequirement } from "../portfolio/tsd";
import type { HeldMarket } from "../robust/coupling";
import { fsdOverProbabilities } from "../robust/fsd-probabilities";
import { fsdOverReturns } from "../robust/fsd-returns";
import { ssdOverProbabilities } from "../robust/ssd-probabilities";
import { ssdOverReturns } from "../robust/ssd-returns";
import { worstMeanObjective } from "../robust/worst-mean";
import { engineForCuts } from "../solver/cutting-planes";
import { type Budget, withSolver } from "../solver/run";
import { assertFits } from "./fit";
import type { DominanceModel } from "./model";

export interface DominanceOptimum extends Optimum {
  /** The priced cuts of a method that works by cuts. */
  readonly cuts?: readonly PricedCut[];
}

/** The orders that the cutting-plane loop solves. A new one needs only its line here. */
const REQUIREMENTS = {
  SSD: ssdRequirement,
  TSD: tsdRequirement,
  SCTSD: (scenarios, benchmark, { thresholds }) =>
    sctsdRequirement(scenarios, benchmark, sctsdThresholds(benchmark, thresholds)),
  DARA: daraRequirement,
} satisfies Record<string, (scenarios: Scenarios, benchmark: Distribution, model: DominanceModel) => Requirement>;

const SCTSD_ADVICE = "SCTSD is stricter than TSD: try a finer grid, such as thresholds=1000, or the exact order TSD.";

/** The best portfolio under a dominance model, by the method and the engine that suit it. */
export function solveDominance(
  market: Market,
  limits: Limits,
  given: DominanceModel,
  budget: Budget,
): Promise<DominanceOptimum> {
  assertFits(market, given);
  const model: DominanceModel =
    given.ball?.epsilon === 0
      ? { ...given, ball: undefined, objective: given.objective === "worst" ? "mean" : given.objective }
      : given;
  const { order, objective, ball, seed = 1 } = model;
  if (order === "FSD") {
    const formulate = (isMargin: boolean): Formulation =>
      firstOrderOf(market, limits, { ...model, objective: isMargin ? "margin" : objective });
    return withSolver(budget, "highs", (run) => optimizeFirstOrder(formulate, objective === "margin", seed, run));
  }
  if (ball?.kind === "returns")
    return withSolver(budget, "highs", (run) =>
      ssdOverReturns({ market: market as HeldMarket, limits, ball, objective }, run),
    );
  const problem = convexProblemOf(market, limits, order, model);
  return withSolver(budget, engineForCuts(market.scenarios.returns.columns), (run) => optimizeByCuts(problem, run));
}

function firstOrderOf(market: Market, limits: Limits, { ball, objective }: DominanceModel): Formulation {
  if (!ball) return fsdFormulation(market, limits, objective === "margin");
  return ball.kind === "returns"
    ? fsdOverReturns(market as HeldMarket, limits, ball, objective)
    : fsdOverProbabilities(market, limits, ball, objective);
}

function convexProblemOf(
  market: Market,
  limits: Limits,
  order: keyof typeof REQUIREMENTS,
  model: DominanceModel,
): DominanceByCuts {
  const { scenarios } = market;
  const { ball, penalty, thresholds } = model;
  const benchmark = toDistribution(market.benchmark);
  const objectiveOf = (): DominanceByCuts["objective"] => {
    if (model.objective === "margin") return "margin";
    if (model.objective === "worst" && ball) return worstMeanObjective(scenarios, ball);
    return penalty
      ? penalisedMean(scenarios, sctsdThresholds(benchmark, thresholds), penalty)
      : { linear: assetMeans(scenarios) };
  };
  return {
    scenarios,
    limits,
    benchmark,
    objective: objectiveOf(),
    requirement: ball ? ssdOverProbabilities(market, ball) : REQUIREMENTS[order](scenarios, benchmark, model),
    sense: ball ? `${order} with ε = ${ball.epsilon} in probabilities` : order,
    advice: order === "SCTSD" ? SCTSD_ADVICE : undefined,
  };
}
