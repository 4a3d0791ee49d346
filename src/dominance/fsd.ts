import type { Distribution } from "./distribution";
import type { Gap } from "./gap";

/** Sums of probabilities that differ by less than this are the same sum, rounded differently. */
export const MASS_TOLERANCE = 1e-11;

/** The most by which a quantile of x lies below the same quantile of y; Kozmík's (3.1). */
export function fsdGap(x: Distribution, y: Distribution): Gap {
  let [size, threshold] = [-Infinity, 0];
  let [j, massX, massY] = [0, 0, y.probabilities[0]];
  for (let k = 0; k < x.values.length; k++) {
    massX += x.probabilities[k];
    while (j < y.values.length - 1 && massY < massX - MASS_TOLERANCE) massY += y.probabilities[++j];
    if (y.values[j] - x.values[k] > size) {
      size = y.values[j] - x.values[k];
      threshold = x.values[k];
    }
  }
  return { size, threshold };
}
