import type { Ball, RobustObjective } from "../robust/ball";

export const ORDERS = ["FSD", "SSD", "TSD", "SCTSD", "DARA"] as const;

export type Order = (typeof ORDERS)[number];

export const ROBUST_ORDERS = ["FSD", "SSD"] as const satisfies readonly Order[];

/** "Find the best portfolio that dominates the benchmark", with every choice that this leaves open. */
export interface DominanceModel {
  readonly order: Order;
  readonly objective: RobustObjective;
  /** Dominance must hold throughout this. */
  readonly ball?: Ball;
  /** SCTSD: a number of equally spaced thresholds, and the weight of their average semivariance in the objective. */
  readonly thresholds?: number;
  readonly penalty?: number;
  /** FSD: seeds the local search. */
  readonly seed?: number;
}
