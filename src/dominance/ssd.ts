import type { Distribution, Series } from "./distribution";
import type { Gap } from "./gap";

/** A place on the way up a distribution: the outcome reached, and the probability and the total of those below it. */
export interface TailWalk extends Series {
  next: number;
  massBelow: number;
  totalBelow: number;
}

export function walkTails({ values, probabilities }: Distribution): TailWalk {
  return { values, probabilities, next: 0, massBelow: 0, totalBelow: 0 };
}

/** The worst outcomes of this much probability, each times its probability. Masses must not fall along a walk. */
export function totalOfWorst(walk: TailWalk, mass: number): number {
  const { values, probabilities } = walk;
  for (; walk.next < values.length - 1 && walk.massBelow + probabilities[walk.next] < mass; walk.next++) {
    walk.massBelow += probabilities[walk.next];
    walk.totalBelow += probabilities[walk.next] * values[walk.next];
  }
  return walk.totalBelow + (mass - walk.massBelow) * values[walk.next];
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
    const behind = (totalOfWorst(tails, mass) - total) / mass;
    if (behind > size) {
      size = behind;
      threshold = y.values[tails.next];
    }
  }
  return { size, threshold };
}
