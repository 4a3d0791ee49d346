import { dot, largestSize, scaled } from "../numeric/vectors";
import { expectOptimal, type Run, solveOnce } from "../solver/run";
import { figure } from "../wording";
import { costOf } from "./exposures";
import { assertLimitsAgree, maximiseWithin } from "./feasibility";
import {
  boxedIn,
  hasMandate,
  isAtCeiling,
  LEVERAGE_CEILING,
  type Limits,
  settleWeights,
  weightProgram,
} from "./limits";
import { OutOfReach } from "./optimum";

/** The portfolio of highest mean, net of costs. Its mean is infinite if ever larger short sales keep raising it. */
export function highestMean(means: Float64Array, limits: Limits, run: Run): { weights: Float64Array; mean: number } {
  if (hasMandate(limits)) {
    const found = maximiseWithin(means, limits, run);
    if (found.status === "infeasible") assertLimitsAgree(limits, run);
    const weights = settleWeights(expectOptimal(found).point, limits);
    return { weights, mean: isAtCeiling(weights) ? Infinity : dot(means, weights) - costOf(weights, limits) };
  }
  const solution = solveOnce(run, weightProgram(limits, scaled(means, 1 / sizeOf(means))));
  if (solution.status === "infeasible") assertLimitsAgree(limits, run);
  const weights = expectOptimal(solution).values;
  const gainsOverHalfTheBox = (): boolean => {
    const half = solveOnce(run, weightProgram(boxedIn(limits, LEVERAGE_CEILING / 2), scaled(means, 1 / sizeOf(means))));
    return half.status !== "optimal" || solution.objective > half.objective + 1e-9;
  };
  const isEndless = isAtCeiling(weights) && gainsOverHalfTheBox();
  return { weights, mean: isEndless ? Infinity : dot(means, weights) };
}

function sizeOf(means: Float64Array): number {
  return largestSize(means) || 1;
}

export function withLeastMean(limits: Limits, means: Float64Array, target: number): Limits {
  const row = {
    name: "the target",
    coefficients: scaled(means, 1 / sizeOf(means)),
    lower: target / sizeOf(means),
    upper: Infinity,
    costShare: 1 / sizeOf(means),
  };
  return { ...limits, groups: [...limits.groups, row] };
}

/** The first of the targets that some portfolio within the limits reaches; −∞ when none is asked for. */
export function reachableTarget(targets: readonly number[], means: Float64Array, limits: Limits, run: Run): number {
  if (targets.length === 0) return -Infinity;
  const { weights, mean } = highestMean(means, limits, run);
  const target = targets.find((wanted) => wanted <= mean + 1e-10 * sizeOf(means));
  if (target !== undefined) return Math.min(target, mean);
  throw new OutOfReach(
    `The target mean of ${figure(Math.min(...targets))} cannot be reached. The highest reachable mean is ${figure(mean)}.`,
    weights,
  );
}
