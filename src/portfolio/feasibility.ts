// Whether any portfolio meets the limits, whatever the returns.
import { OutOfTime } from "../errors";
import { MORE_TIME, type Run, solveOnce } from "../solver/run";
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

function statusOf(limits: Limits, run: Run): BoxedSolution["status"] {
  const anyPortfolio = new Float64Array(limits.lower.length);
  return (hasMandate(limits) ? maximiseWithin(anyPortfolio, limits, run) : solveOnce(run, weightProgram(limits)))
    .status;
}

/** False only when it is proved that they do not. */
export function limitsAgree(limits: Limits, run: Run): boolean {
  return statusOf(limits, run) !== "infeasible";
}

const OPTIONS = ["gross", "turnover", "tracking", "holdings", "buyin"] as const;

/** Throws, naming the first limit that cannot be met along with those before it, unless the limits agree. */
export function assertLimitsAgree(limits: Limits, run: Run): void {
  const status = statusOf(limits, run);
  if (status === "stopped")
    throw new OutOfTime(
      `Time ran out before any portfolio was found to meet the limits, which may conflict. ${MORE_TIME}`,
    );
  if (status !== "infeasible") return;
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
