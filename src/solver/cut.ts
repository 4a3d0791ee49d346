import type { DenseRow } from "./sifting";

/** The constraint slope · point ≥ bound. */
export interface Cut {
  readonly slope: Float64Array;
  readonly bound: number;
  /** For a tangent of a curved constraint: minus its Hessian where it touches, on these columns, row after row. */
  readonly curvature?: (columns: readonly number[]) => Float64Array;
}

export interface PricedCuts<C extends Cut> {
  readonly cuts: readonly C[];
  /** For each cut, the objective's gain per unit by which it is eased. */
  readonly prices: ArrayLike<number>;
}

/**
 * Linear constraints that the point breaks and no acceptable point does; none when the point is acceptable.
 * `wantsTouching` asks also for those that it only just meets.
 */
export type Separator<C extends Cut = Cut> = (point: Float64Array, wantsTouching?: boolean) => readonly C[];

export function toRow({ slope, bound }: Cut): DenseRow {
  return { slope, lower: bound, upper: Infinity };
}
