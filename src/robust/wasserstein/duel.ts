import { rowOf, times } from "../../numeric/matrix";
import { dot, lowest } from "../../numeric/vectors";
import type { Scenarios } from "../../portfolio/market";

/** Two portfolios of the same assets, whose returns an adversary may move. */
export interface Duel {
  readonly scenarios: Scenarios;
  /** The portfolio's weights and the benchmark's. */
  readonly w: Float64Array;
  readonly tau: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Added to the portfolio's returns. */
  readonly shift: number;
  readonly ww: number;
  readonly wTau: number;
  readonly tauTau: number;
  /** How far every asset can fall in each scenario before one reaches −100%. */
  readonly room: Float64Array;
}

/** Some of a scenario's probability, moved by max(−1 − R, up · τ − down · w). Every best move has this form. */
export interface Move {
  readonly from: number;
  readonly mass: number;
  readonly down: number;
  readonly up: number;
}

/** What the adversary can do at one threshold. */
export interface Attack {
  readonly threshold: number;
  readonly value: number;
  readonly moves: () => Move[];
}

/** One order's way of doing harm with a given budget. */
export interface Adversary {
  /** `isWhole` forbids splitting a scenario. */
  attack(threshold: number, isWhole?: boolean): Attack;
  /** An attack within the interval, and a bound on all of them. */
  explore(from: number, to: number): { readonly attack: Attack; readonly bound: number };
  /** Thresholds beyond which no attack is worth more than `value`. */
  horizon(value: number): [number, number];
  /** A bound may pass the best attack by this much. */
  tolerance(value: number): number;
}

export function duelOf(scenarios: Scenarios, w: Float64Array, tau: Float64Array, shift = 0): Duel {
  const { returns } = scenarios;
  const x = times(returns, w).map((value) => value + shift);
  const room = x.map((_, t) => 1 + lowest(rowOf(returns, t)));
  return {
    scenarios,
    w,
    tau,
    x,
    y: times(returns, tau),
    shift,
    ww: dot(w, w),
    wTau: dot(w, tau),
    tauTau: dot(tau, tau),
    room,
  };
}

/** What a move does to the two portfolios, and its squared length. */
export function effectOf(
  { scenarios: { returns }, w, tau }: Duel,
  t: number,
  down: number,
  up: number,
): { dx: number; dy: number; cost: number } {
  const { values, columns } = returns;
  let [dx, dy, cost] = [0, 0, 0];
  for (let i = 0; i < columns; i++) {
    const step = Math.max(-1 - values[t * columns + i], up * tau[i] - down * w[i]);
    dx += w[i] * step;
    dy += tau[i] * step;
    cost += step * step;
  }
  return { dx, dy, cost };
}

/** The least that the portfolio can return. */
export function floorOf({ w, shift }: Duel): number {
  return lowest(w) < 0 ? -Infinity : shift - 1;
}
