export const ORDERS = ["SSD"] as const;

export type Order = (typeof ORDERS)[number];

/** "Find the best portfolio that dominates the benchmark", with every choice that this leaves open. */
export interface DominanceModel {
  readonly order: Order;
  readonly objective: "mean" | "margin";
}
