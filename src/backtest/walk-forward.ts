// The out-of-sample record of each ε of a strategy, and the strategy that follows those records.
import { equallyLikely } from "../dominance/distribution";
import { settledGap } from "../dominance/orders";
import { chooseEpsilon, FEWEST_PERIODS, type WalkForward } from "../models/record";
import { average } from "../numeric/moments";
import type { Market } from "../portfolio/market";
import { hold, type Track, type Trading } from "./holding";
import type { Window } from "./schedule";
import type { Decision, Strategy } from "./strategy";

/** The rows, their windows, and how portfolios are held through them. */
export interface Walk {
  readonly market: Market;
  readonly windows: readonly Window[];
  readonly trading: Trading;
}

/** What one ε decided in each window, and how that fared. */
interface Trial {
  readonly epsilon: number;
  readonly decisions: readonly Decision[];
  readonly track: Track;
}

function trialsOf({ market, windows, trading }: Walk, strategy: Strategy, byWindow: readonly Decision[]): Trial[] {
  return (strategy.epsilons ?? []).map((epsilon, e) => {
    const decisions = byWindow.map((decision) => decision.byEpsilon?.[e] ?? decision);
    return { epsilon, decisions, track: hold(market, windows, strategy, decisions, trading) };
  });
}

/** Each trial's gap, in the strategy's own order, over the held rows before row `end`. */
function gapsBefore(end: number, { market, windows }: Walk, { rule }: Strategy, trials: readonly Trial[]): number[] {
  const order = rule.kind === "dominance" && rule.model.order === "FSD" ? "FSD" : "SSD";
  const first = windows[0].from;
  const benchmark = equallyLikely(market.benchmark.values.subarray(first, end));
  return trials.map(({ track }) => settledGap(order, equallyLikely(track.returns.subarray(0, end - first)), benchmark));
}

/** The record of each of a strategy's `epsilons`, over all the windows. */
export function recordsOf(input: { walk: Walk; strategy: Strategy; byWindow: readonly Decision[] }): WalkForward[] {
  const { walk, strategy, byWindow } = input;
  const trials = trialsOf(walk, strategy, byWindow);
  const gaps = gapsBefore(walk.market.scenarios.returns.rows, walk, strategy, trials);
  return trials.map(({ decisions, track }, e) => ({
    gap: gaps[e],
    mean: average(track.returns),
    turnover: track.turnover / Math.max(1, walk.windows.length - 1),
    fallbacks: decisions.filter(({ status }) => status === "fallback").length,
  }));
}

/** In each window, the decision of the ε that the rows held so far speak for. Until there is a record, the largest. */
export function followRecords(walk: Walk, strategy: Strategy, byWindow: readonly Decision[]): Decision[] {
  const trials = trialsOf(walk, strategy, byWindow);
  return walk.windows.map(({ from }, k) => {
    const gaps = k < FEWEST_PERIODS ? [] : gapsBefore(from, walk, strategy, trials);
    const choice = chooseEpsilon(gaps.map((gap, e) => ({ epsilon: trials[e].epsilon, walkForward: { gap } })));
    const { epsilon, decisions } =
      trials.find((trial) => trial.epsilon === choice?.epsilon) ?? trials[trials.length - 1];
    return { ...decisions[k], epsilon };
  });
}
