import { rowOf } from "../numeric/matrix";
import { dot, sum, uniform } from "../numeric/vectors";
import type { Market, Scenarios } from "../portfolio/market";
import type { Window } from "./schedule";
import type { Decision, Strategy } from "./strategy";

export interface Trading {
  /** Whether weights follow prices between fits. If not, they are traded back every row. */
  readonly drift: boolean;
  /** Paid on every purchase and sale, the first included, as a share of its value. */
  readonly cost: number;
}

/** How a strategy fared. */
export interface Track {
  /** One for each held row, after costs. */
  readonly returns: Float64Array;
  /** What it held as each window began. */
  readonly holdings: readonly Float64Array[];
  /** Purchases and sales after the first, halved, as shares of the portfolio. */
  readonly turnover: number;
}

/** One window's holding of `aim`, bought with `before`. */
function holdThrough(
  { returns: table }: Scenarios,
  { from, to }: Window,
  [before, aim]: readonly Float64Array[],
  { cashRate, rates }: Strategy,
  { drift, cost }: Trading,
): { returns: number[]; traded: number[]; left: Float64Array } {
  const returns: number[] = [];
  const traded: number[] = [];
  const ended = new Uint8Array(aim.length);
  let held = before;
  for (let t = from; t < to; t++) {
    const given = rowOf(table, t);
    // An asset that has no return turns to cash at its last value, with no trade.
    for (let i = 0; i < given.length; i++) if (Number.isNaN(given[i])) ended[i] = 1;
    const alive = (values: Float64Array): Float64Array => values.map((value, i) => (ended[i] ? 0 : value));
    const [row, had, wanted] = [given, held, t === from || !drift ? aim : held].map(alive);
    const changes = wanted.map((weight, i) => Math.abs(weight - had[i]));
    const gain = dot(wanted, row) + (1 - sum(wanted)) * cashRate;
    returns.push(gain - (rates ? dot(rates, changes) : cost * sum(changes)) * (1 + gain));
    traded.push(sum(changes) / 2);
    // A portfolio that has lost everything has no weights left to drift.
    held = gain > -1 ? wanted.map((weight, i) => (weight * (1 + row[i])) / (1 + gain)) : wanted;
  }
  return { returns, traded, left: held };
}

/** A strategy's decisions, played one after another. */
export function holderOf(
  { scenarios }: Market,
  strategy: Strategy,
  trading: Trading,
): (window: Window, decision: Decision) => ReturnType<typeof holdThrough> & { aim: Float64Array } {
  let held: Float64Array | undefined;
  let aim = uniform(scenarios.returns.columns);
  return (window, { weights }) => {
    aim = weights ?? (trading.drift && held ? held : aim);
    const played = holdThrough(scenarios, window, [held ?? aim.map(() => 0), aim], strategy, trading);
    held = played.left;
    return { ...played, aim };
  };
}

export function hold(
  market: Market,
  windows: readonly Window[],
  strategy: Strategy,
  decisions: readonly Decision[],
  trading: Trading,
): Track {
  if (strategy.rule.kind === "benchmark")
    return { returns: market.benchmark.values.slice(windows[0].from), holdings: [], turnover: 0 };
  const play = holderOf(market, strategy, trading);
  const played = windows.map((window, k) => play(window, decisions[k]));
  return {
    returns: Float64Array.from(played.flatMap(({ returns }) => returns)),
    holdings: played.map(({ aim }) => aim),
    turnover: sum(played.flatMap(({ traded }) => traded).slice(1)),
  };
}
