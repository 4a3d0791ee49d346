// Whether any portfolio meets the limits, whatever the returns.
import type { Run } from "../solver/run";
import { solveOnce } from "../solver/run";
import { type BoxedSolution, solveConvex } from "./boxes";
import { hasMandate, type Limits, LimitsConflict, weightProgram } from "./limits";

/** The highest value of coefficients · weights, less the cost of trading, under the limits alone. */
export function maximiseWithin(coefficients: Float64Array, limits: Limits, run: Run): BoxedSolution {
  const scenarios = limits.tracked?.scenarios ?? {
    returns: { rows: 1, columns: coefficients.length, values: coefficients },
    probabilities: Float64Array.of(1),
  };
  return solveConvex({ scenarios, limits, requirement: null, objective: { linear: coefficients } }, run);
}

/** False only when it is proved that they do not. */
export function limitsAgree(limits: Limits, run: Run): boolean {
  const { status } = hasMandate(limits)
    ? maximiseWithin(new Float64Array(limits.lower.length), limits, run)
    : solveOnce(run, weightProgram(limits));
  return status !== "infeasible";
}

const OPTIONS = ["gross", "turnover", "tracking", "holdings", "buyin"] as const;

/** Throws, naming the first limit that cannot be met along with those before it, unless the limits agree. */
export function assertLimitsAgree(limits: Limits, run: Run): void {
  if (limitsAgree(limits, run)) return;
  const given = OPTIONS.filter((option) => limits[option] !== undefined);
  const names = [...limits.groups.map(({ name }) => name), ...given];
  const firstOf = (count: number): Limits => ({
    ...limits,
    groups: limits.groups.slice(0, count),
    ...Object.fromEntries(given.slice(Math.max(0, count - limits.groups.length)).map((option) => [option, undefined])),
  });
  const culprit = names.find((_, k) => !limitsAgree(firstOf(k + 1), run));
  throw new LimitsConflict(
    `no portfolio meets ${culprit ?? "the bounds"} along with min, max and the limits before it.`,
  );
}
