// functions.json and the calls to CustomFunctions.associate are generated from these declarations.
import { oneCell, spill } from "./bridge";

/**
 * TRUE if x dominates y by second-order stochastic dominance: no risk-averse investor prefers y.
 * @customfunction SSD.DOMINATES SSD.DOMINATES
 * @cancelable
 * @param x The returns to test, in a column or a row.
 * @param y The returns to beat. The lengths may differ.
 * @param [options] Such as "strict=true".
 * @param [px] The probabilities of x. Equal if omitted.
 * @param [py] The probabilities of y. Equal if omitted.
 */
export function ssdDominates(
  x: any[][],
  y: any[][],
  options: any[][],
  px: any[][],
  py: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<boolean> {
  return oneCell("SSD.DOMINATES", [x, y, options, px, py], invocation);
}

/**
 * Kuosmanen's θ: the mean return per period that a portfolio can gain while it dominates the benchmark.
 * @customfunction KUOSMANEN.THETA KUOSMANEN.THETA
 * @cancelable
 * @param returns A row per scenario and a column per asset, with or without a header and dates.
 * @param benchmark A column of returns, a row of weights, the name of a column of returns, or "equal".
 * @param [test] "SSD" (the default).
 * @param [options] Such as "output=report".
 */
export function kuosmanenTheta(
  returns: any[][],
  benchmark: any[][],
  test: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return spill("KUOSMANEN.THETA", [returns, benchmark, test, options], invocation);
}

/**
 * The weights of the best portfolio that dominates the benchmark.
 * @customfunction SD.OPTIMIZE SD.OPTIMIZE
 * @cancelable
 * @param returns A row per scenario and a column per asset, with or without a header and dates.
 * @param benchmark A column of returns, a row of weights, the name of a column of returns, or "equal".
 * @param [order] "SSD" (the default).
 * @param [options] Such as "max=0.2; output=report", or a two-column range.
 * @param [probabilities] A probability per scenario. Equal if omitted.
 * @param [limits] A table of assets or groups, each with a min and a max.
 * @param [benchmarkProbabilities] Gives the benchmark a distribution of its own, of any length.
 */
export function optimize(
  returns: any[][],
  benchmark: any[][],
  order: any[][],
  options: any[][],
  probabilities: any[][],
  limits: any[][],
  benchmarkProbabilities: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return spill(
    "SD.OPTIMIZE",
    [returns, benchmark, order, options, probabilities, limits, benchmarkProbabilities],
    invocation,
  );
}

/**
 * The smallest constant that x needs added to dominate y. Zero or less means that it does.
 * @customfunction SD.GAP SD.GAP
 * @cancelable
 * @param x The returns to test, in a column or a row.
 * @param y The returns to beat. The lengths may differ.
 * @param [order] "FSD" or "SSD" (the default).
 * @param [options] Such as "units=percent".
 * @param [px] The probabilities of x. Equal if omitted.
 * @param [py] The probabilities of y. Equal if omitted.
 */
export function gap(
  x: any[][],
  y: any[][],
  order: any[][],
  options: any[][],
  px: any[][],
  py: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return oneCell("SD.GAP", [x, y, order, options, px, py], invocation);
}

/**
 * The robust dominating portfolio for each radius ε, with its means and its results on held-out rows.
 * @customfunction SD.SWEEP SD.SWEEP
 * @cancelable
 * @param returns A row per scenario and a column per asset, with or without a header and dates.
 * @param benchmark A column of returns, a row of weights, the name of a column of returns, or "equal".
 * @param [epsilons] The radii. If omitted, they double from 0 until the answer stops changing.
 * @param [order] "SSD" (the default).
 * @param [options] Such as "robust=probabilities; holdout=24", or a two-column range.
 * @param [probabilities] A probability per scenario. Equal if omitted.
 * @param [limits] A table of assets or groups, each with a min and a max.
 */
export function sweep(
  returns: any[][],
  benchmark: any[][],
  epsilons: any[][],
  order: any[][],
  options: any[][],
  probabilities: any[][],
  limits: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return spill("SD.SWEEP", [returns, benchmark, epsilons, order, options, probabilities, limits], invocation);
}
