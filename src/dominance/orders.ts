import { type Distribution, toleranceOf } from "./distribution";
import type { Gap } from "./gap";
import { ssdGap } from "./ssd";

const GAPS = { SSD: ssdGap };

/** The orders in which two series can be compared. */
export type PairwiseOrder = keyof typeof GAPS;

export const PAIRWISE_ORDERS = Object.keys(GAPS) as PairwiseOrder[];

export function gapOf(order: PairwiseOrder, x: Distribution, y: Distribution): Gap {
  return GAPS[order](x, y);
}

/** Weak dominance: no investor of the order's class prefers y. */
export function dominates(order: PairwiseOrder, x: Distribution, y: Distribution): boolean {
  return gapOf(order, x, y).size <= toleranceOf(x, y);
}

/** Strict dominance: also, some investor of the class prefers x. */
export function dominatesStrictly(order: PairwiseOrder, x: Distribution, y: Distribution): boolean {
  return dominates(order, x, y) && !dominates(order, y, x);
}
