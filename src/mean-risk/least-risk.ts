import { NoSolution } from "../errors";
import { rootOfRising } from "../numeric/search";
import { dot, scaled } from "../numeric/vectors";
import { assertLimitsAgree, boxedIn, isAtCeiling, type Limits, settleWeights } from "../portfolio/limits";
import { assetMeans, type Scenarios, unitOf } from "../portfolio/market";
import { solveConvex } from "../portfolio/boxes";
import { type MasterSolution } from "../portfolio/master";
import type { Objective } from "../portfolio/requirement";
import { highestMean } from "../portfolio/target";
import { expectOptimal, type Run } from "../solver/run";
import { figure } from "../wording";
import type { Covariance } from "./covariance";
import { cvarSafety, madSafety, type Safety, varianceSafety } from "./risks";
import { type ShortfallRisk, solveShortfallProgram, suitsShortfallProgram } from "./shortfall-program";

/** Weights, and the number of linear programs that it took to find them. */
export interface Found {
  readonly weights: Float64Array;
  readonly rounds: number;
}

const MODEST_WEIGHTS = [1, 10, 100];

function maximise(scenarios: Scenarios, limits: Limits, objective: Objective, run: Run): Found {
  return bestWithin(scenarios, limits, run, (box) =>
    solveConvex({ scenarios, limits: box, objective, requirement: null }, run),
  );
}

function bestWithin(
  scenarios: Scenarios,
  limits: Limits,
  run: Run,
  solveWithin: (box: Limits) => MasterSolution,
): Found {
  let solution = solveWithin(limits);
  if (solution.status === "infeasible") assertLimitsAgree(limits, run);
  // With unlimited short sales a singular covariance has a whole line of optima, and the engine may pick its far end.
  for (const size of MODEST_WEIGHTS) {
    if (!isAtCeiling(expectOptimal(solution).point.subarray(0, limits.lower.length))) break;
    const modest = solveWithin(boxedIn(limits, size));
    if (modest.status === "optimal" && modest.bound >= solution.bound - 1e-8 * unitOf(scenarios)) solution = modest;
  }
  return { weights: settleWeights(expectOptimal(solution).point, limits), rounds: solution.rounds };
}

export function leastRisk(scenarios: Scenarios, limits: Limits, safety: Safety, run: Run): Found {
  return maximise(scenarios, limits, { linear: new Float64Array(scenarios.returns.columns), curved: safety }, run);
}

export function leastShortfall(scenarios: Scenarios, limits: Limits, risk: ShortfallRisk, run: Run): Found {
  return suitsShortfallProgram(scenarios, limits)
    ? bestWithin(scenarios, limits, run, (box) => solveShortfallProgram(scenarios, box, risk, run))
    : leastRisk(
        scenarios,
        limits,
        risk.measure === "mad" ? madSafety(scenarios) : cvarSafety(scenarios, risk.alpha),
        run,
      );
}

/** The logarithms of the least and the most risk aversion searched, for returns counted in typical moves. */
const AVERSIONS = [-12, 14] as const;

/**
 * The best Sharpe ratio. Along the frontier of μ − κσ²/2 it is where κσ² = μ − r, and it falls on either side.
 * If a singular covariance lets some portfolio beat the rate with no variance, the search ends at the best of those.
 */
export function bestSharpe(
  scenarios: Scenarios,
  limits: Limits,
  covariance: Covariance,
  riskfree: number,
  run: Run,
): Found {
  const means = assetMeans(scenarios);
  const { mean: most } = highestMean(means, limits, run);
  if (most <= riskfree)
    throw new NoSolution(
      `No portfolio has a positive Sharpe ratio: the highest reachable mean is ${figure(most)}, and the riskless rate is ${figure(riskfree)}.`,
    );
  const unit = unitOf(scenarios);
  let rounds = 0;
  const portfolioAt = (logAversion: number): Float64Array => {
    // Whichever term is the larger keeps a size near 1.
    const [gain, fear] = [Math.min(1, Math.exp(-logAversion)), Math.min(1, Math.exp(logAversion))];
    const found = maximise(
      scenarios,
      limits,
      { linear: scaled(means, gain), curved: varianceSafety(covariance, fear / (2 * unit)) },
      run,
    );
    rounds += found.rounds;
    return found.weights;
  };
  const overshoot = (logAversion: number): number => {
    const weights = portfolioAt(logAversion);
    const [risk, reward] = [
      (Math.exp(logAversion) * dot(covariance.times(weights), weights)) / unit,
      dot(means, weights) - riskfree,
    ];
    return (risk - reward) / (Math.abs(risk) + Math.abs(reward));
  };

  // Outward from a moderate aversion, since very little of it leads to the edge of unlimited short sales.
  const direction = overshoot(0) > 0 ? -2 : 2;
  let edge = direction;
  while (edge > AVERSIONS[0] && edge < AVERSIONS[1] && overshoot(edge) * direction < 0) edge += direction;
  const weights = portfolioAt(
    rootOfRising(overshoot, Math.min(edge, edge - direction), Math.max(edge, edge - direction), 1e-9),
  );
  return { weights, rounds };
}
