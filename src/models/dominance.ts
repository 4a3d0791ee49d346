import { toDistribution } from "../dominance/distribution";
import { BadInput } from "../errors";
import { lowest } from "../numeric/vectors";
import { optimizeByCuts } from "../portfolio/convex";
import type { Limits } from "../portfolio/limits";
import { assetMeans, type Market } from "../portfolio/market";
import type { PricedCut } from "../portfolio/master";
import type { Optimum } from "../portfolio/optimum";
import { ssdRequirement } from "../portfolio/ssd";
import type { HeldMarket } from "../robust/coupling";
import { ssdOverProbabilities } from "../robust/ssd-probabilities";
import { MOST_COUPLED_SCENARIOS, ssdOverReturns } from "../robust/ssd-returns";
import { worstMeanObjective } from "../robust/worst-mean";
import { engineForCuts } from "../solver/cutting-planes";
import { type Budget, withSolver } from "../solver/run";
import { counted, figure } from "../wording";
import type { DominanceModel } from "./model";

export interface DominanceOptimum extends Optimum {
  /** The priced cuts of a method that works by cuts. */
  readonly cuts?: readonly PricedCut[];
}

/** Refuses, before any work, a model that this market cannot carry. */
export function assertFits({ scenarios, benchmark }: Market, { ball }: DominanceModel): void {
  if (ball?.kind === "returns" && !benchmark.weights) {
    throw new BadInput(
      'robust=returns needs the benchmark as weights or "equal", since an error in a return moves the benchmark too. With a column of returns, use robust=probabilities.',
    );
  }
  if (ball?.kind === "returns" && scenarios.returns.rows > MOST_COUPLED_SCENARIOS) {
    throw new BadInput(
      `robust=returns takes at most ${counted(MOST_COUPLED_SCENARIOS, "scenario")}, not ${scenarios.returns.rows.toLocaleString("en-US")}. Use weekly or monthly returns (see SD.RETURNS), or robust=probabilities.`,
    );
  }
  if (ball?.kind !== "probabilities") return;
  if (!benchmark.isPaired)
    throw new BadInput(
      "robust=probabilities needs a benchmark return for each scenario, not a benchmark with its own probabilities.",
    );
  const least = lowest(scenarios.probabilities);
  if (ball.floor > least * (1 + 1e-9))
    throw new BadInput(
      `Options: floor=${figure(ball.floor)} is above the smallest probability, ${figure(least)}. Lower it.`,
    );
}

/** The best portfolio under a dominance model, by the method and the engine that suit it. */
export function solveDominance(
  market: Market,
  limits: Limits,
  model: DominanceModel,
  budget: Budget,
): Promise<DominanceOptimum> {
  assertFits(market, model);
  const ball = model.ball?.epsilon ? model.ball : undefined;
  if (ball?.kind === "returns") {
    const problem = { market: market as HeldMarket, limits, ball, objective: model.objective };
    return withSolver(budget, "highs", (run) => ssdOverReturns(problem, run));
  }

  const { scenarios } = market;
  const benchmark = toDistribution(market.benchmark);
  const objective =
    model.objective === "margin"
      ? "margin"
      : model.objective === "worst" && ball
        ? worstMeanObjective(scenarios, ball)
        : { linear: assetMeans(scenarios) };
  const requirement = ball ? ssdOverProbabilities(market, ball) : ssdRequirement(scenarios, benchmark);
  const sense = ball ? `${model.order} with ε = ${ball.epsilon} in probabilities` : model.order;
  return withSolver(budget, engineForCuts(scenarios.returns.columns), (run) =>
    optimizeByCuts({ scenarios, limits, benchmark, requirement, objective, sense }, run),
  );
}
