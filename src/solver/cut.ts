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

/** A cut in a program, and the number of rounds on end for which it has been slack. */
export interface HeldCut<C extends Cut> {
  readonly cut: C;
  idle: number;
}

/**
 * Counts one more round, and gives the cuts that have been slack for too long. A long solve learns to keep its cuts.
 * They go only while the objective falls, which rules out cycles.
 */
export function staleCuts<H extends HeldCut<Cut>>(
  held: readonly H[],
  isSlack: (entry: H) => boolean,
  rounds: number,
  fall: number,
): H[] {
  for (const entry of held) entry.idle = isSlack(entry) ? entry.idle + 1 : 0;
  return fall > 1e-12 ? held.filter(({ idle }) => idle >= 4 + rounds / 8) : [];
}
