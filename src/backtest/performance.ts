import { asSample, equallyLikely } from "../dominance/distribution";
import { settledGap } from "../dominance/orders";
import { statisticsOf } from "../mean-risk/statistics";
import { average, deviation } from "../numeric/moments";
import { uniform } from "../numeric/vectors";

/** What one unit has grown to after each row. Nothing comes back from zero. */
export function wealthOf(returns: Float64Array): Float64Array {
  let wealth = 1;
  return returns.map((value) => (wealth *= Math.max(0, 1 + value)));
}

/** The returns over each run of rows that have the same key. */
export function compounded(returns: Float64Array, keys: ArrayLike<number>): Float64Array {
  const totals: number[] = [];
  returns.forEach((value, t) => {
    if (t === 0 || keys[t] !== keys[t - 1]) totals.push(value);
    else totals[totals.length - 1] += value * (1 + totals[totals.length - 1]);
  });
  return Float64Array.from(totals);
}

/** The mean of a series, and that mean over its standard error. */
export function meanAndT(series: Float64Array): [mean: number, t: number] {
  const spread = deviation(series, uniform(series.length));
  return [average(series), spread > 1e-14 ? (average(series) * Math.sqrt(series.length)) / spread : NaN];
}

/** The largest fall from a peak, as a share of it. */
export function drawdownOf(wealth: Float64Array): number {
  let peak = 1;
  return wealth.reduce((worst, value) => Math.max(worst, 1 - value / (peak = Math.max(peak, value))), 0);
}

/** The sure return that a logarithmic investor would swap the series for. */
export function certaintyEquivalent(returns: Float64Array): number {
  return Math.expm1(average(returns.map(Math.log1p)));
}

export function shapeOf(returns: Float64Array, riskfree: number): ReturnType<typeof statisticsOf> {
  return statisticsOf(asSample(returns), undefined, riskfree);
}

export function outOfSampleGap(returns: Float64Array, benchmark: Float64Array): number {
  return settledGap("SSD", equallyLikely(returns), equallyLikely(benchmark));
}
