// A limit on tracking error, by its tangent planes.
import { crossProducts, weightedRows } from "../numeric/matrix";
import { deviation, sampleCorrection } from "../numeric/moments";
import { dot, scaled } from "../numeric/vectors";
import type { Cut } from "../solver/cut";
import { assetMeans, type Scenarios } from "./market";

/** Gives the cut that these returns break by more than `tolerance`, if there is one. A `tracked` of zeros limits the deviation itself. */
export function trackingCuts(
  scenarios: Scenarios,
  tracked: Float64Array,
  most: number,
): (returns: Float64Array, tolerance: number) => Cut[] {
  const { returns: table, probabilities } = scenarios;
  const shares = scaled(probabilities, sampleCorrection(probabilities));
  const means = assetMeans(scenarios);
  return (returns, tolerance) => {
    const leads = returns.map((value, t) => value - tracked[t]);
    const spread = deviation(leads, probabilities);
    if (spread <= most + tolerance || spread === 0) return [];
    const mean = dot(leads, probabilities);
    const falls = leads.map((lead, t) => (shares[t] * (mean - lead)) / spread);
    return [
      {
        slope: weightedRows(table, falls),
        bound: dot(falls, tracked) - most,
        curvature: (assets) => scaled(crossProducts(table, shares, means, assets), 1 / spread),
      },
    ];
  };
}
