import { ranking } from "../numeric/ranking";

/** How wrong the data may be: an L1 distance over all returns, or over all probabilities (Kozmík 2.4). */
export interface Ball {
  readonly kind: "returns" | "probabilities";
  readonly epsilon: number;
  /** No probability falls below this. */
  readonly floor: number;
}

/** "worst" is the lowest mean over the ball, and "margin" the most that every return could lose with dominance kept. */
export type RobustObjective = "mean" | "worst" | "margin";

/** Two distributions are never further apart than this. */
export const WIDEST_PROBABILITY_BALL = 2;

/** The probabilities in the ball with the highest expected loss: ε/2 of mass moves from the least losses to the greatest. */
export function worstProbabilities(losses: Float64Array, base: Float64Array, { epsilon, floor }: Ball): Float64Array {
  const order = ranking(losses);
  const worst = base.slice();
  const top = order[order.length - 1];
  for (let k = 0, left = epsilon / 2; k < order.length - 1 && left > 0; k++) {
    const moved = Math.min(left, Math.max(0, base[order[k]] - floor));
    worst[order[k]] -= moved;
    worst[top] += moved;
    left -= moved;
  }
  return worst;
}
