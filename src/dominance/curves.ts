import { spaced } from "../numeric/vectors";
import { type Distribution, spanOf } from "./distribution";
import { jointOutcomes, type PartialMoments, partialMoments } from "./partial-moments";

/** What each order compares at a threshold. x dominates where its curve is nowhere above y's. */
export const CURVE_OF_ORDER = {
  FSD: "probability",
  SSD: "shortfall",
  TSD: "semivariance",
} as const satisfies Record<string, keyof PartialMoments>;

export type CurveOrder = keyof typeof CURVE_OF_ORDER;

export interface Curves {
  readonly order: CurveOrder;
  readonly thresholds: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function curvesAt(order: CurveOrder, x: Distribution, y: Distribution, thresholds: Float64Array): Curves {
  const moment = CURVE_OF_ORDER[order];
  return { order, thresholds, x: partialMoments(x, thresholds)[moment], y: partialMoments(y, thresholds)[moment] };
}

/** The curves at every outcome, or at `most` equally spaced thresholds where there are more outcomes than that. */
export function curvesOf(order: CurveOrder, x: Distribution, y: Distribution, most = Infinity): Curves {
  const outcomes = jointOutcomes(x, y);
  return curvesAt(order, x, y, outcomes.length <= most ? outcomes : spaced(...spanOf(x, y), most));
}
