import type { Distribution } from "./distribution";
import type { Gap } from "./gap";

/** Walks up a distribution, from its worst outcome to its best. */
export interface TailWalk {
  /** The mean of the worst outcomes of this total probability. Masses must not fall from one call to the next. */
  meanOfWorst(mass: number): number;
  /** The outcome at which the last tail ended. */
  quantile(): number;
}

export function walkTails({ values, probabilities }: Distribution): TailWalk {
  let [k, massBelow, totalBelow] = [0, 0, 0];
  return {
    meanOfWorst(mass) {
      for (; k < values.length - 1 && massBelow + probabilities[k] < mass; k++) {
        massBelow += probabilities[k];
        totalBelow += probabilities[k] * values[k];
      }
      return (totalBelow + (mass - massBelow) * values[k]) / mass;
    },
    quantile: () => values[k],
  };
}

/**
 * The most by which a tail of x averages less than the equally likely tail of y; Kozmík's (3.1) with π doubly
 * stochastic. Between two outcomes of x the cumulated difference is convex, so only tails that end on one are compared.
 */
export function ssdGap(x: Distribution, y: Distribution): Gap {
  const tails = walkTails(y);
  let [mass, total, size, threshold] = [0, 0, -Infinity, 0];
  for (let k = 0; k < x.values.length; k++) {
    mass += x.probabilities[k];
    total += x.probabilities[k] * x.values[k];
    const behind = tails.meanOfWorst(mass) - total / mass;
    if (behind > size) {
      size = behind;
      threshold = tails.quantile();
    }
  }
  return { size, threshold };
}
