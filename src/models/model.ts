import type { Ball } from "../robust/ball";

export const ORDERS = ["SSD"] as const;

export type Order = (typeof ORDERS)[number];

export const ROBUST_ORDERS = ["SSD"] as const satisfies readonly Order[];

/** "Find the best portfolio that dominates the benchmark", with every choice that this leaves open. */
export interface DominanceModel {
  readonly order: Order;
  /** "worst" is the lowest mean over the ball. */
  readonly objective: "mean" | "worst" | "margin";
  /** Dominance must hold throughout this. */
  readonly ball?: Ball;
}
