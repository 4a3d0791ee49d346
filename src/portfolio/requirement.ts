import type { Gap } from "../dominance/gap";
import type { Cut } from "../solver/cutting-planes";

/**
 * A cut on the weights whose slope is the assets' mean under some reweighting of the scenarios. Adding a constant to
 * every return therefore eases it by that constant, so one family of cuts serves for the best mean and the widest margin.
 */
export interface MeanCut extends Cut {
  /** For the tails of SSD: their probability, and the benchmark's return where they end. */
  readonly tail?: { readonly mass: number; readonly threshold: number };
}

/** What a convex order of dominance asks of a portfolio, given its return in each scenario. */
export interface Requirement {
  /** Cuts that these returns break by more than `tolerance`. */
  cuts(returns: Float64Array, tolerance: number): readonly MeanCut[];
  /** The independent check of an answer. */
  gap(returns: Float64Array): Gap["size"];
}

/** The weights' worth, which must be concave: a linear part, plus a curved part known by its tangents. */
export interface Objective {
  readonly linear: Float64Array;
  readonly curved?: (returns: Float64Array, weights: Float64Array) => Tangent;
}

/** A concave function is at most slope · w + intercept everywhere, and equals it at the point of tangency. */
export interface Tangent {
  readonly slope: Float64Array;
  readonly intercept: number;
}

/**
 * The positions of the worst violation in each of a few bands that widen geometrically, ascending. Neighbouring
 * thresholds give nearly the same cut, and the deep tail differs most.
 */
export function worstInBands(violations: Float64Array, tolerance: number, growth = 3): number[] {
  const picked: number[] = [];
  for (let start = 0, width = 1; start < violations.length; start += width, width = Math.ceil(width * growth)) {
    let worst = start;
    const end = Math.min(violations.length, start + width);
    for (let k = start + 1; k < end; k++) if (violations[k] > violations[worst]) worst = k;
    if (violations[worst] > tolerance) picked.push(worst);
  }
  return picked;
}
