// One strategy, fitted window after window, with what each fit needs to know of those before it.
import { sliceMarket } from "../portfolio/market";
import type { Budget } from "../solver/run";
import { holderOf } from "./holding";
import { decide, decideAtEach, type Decision, type Strategy, withEpsilon } from "./strategy";
import { choiceAt, type Walk } from "./walk-forward";
import { followsHoldings, fromHoldings } from "./window";

/** Gives the decision of window k, and must be asked for each in turn. */
export function traderOf(walk: Walk, strategy: Strategy, newBudget: () => Budget): (k: number) => Promise<Decision> {
  const { market, windows, trading } = walk;
  const { limits, epsilons = [], followsRecord } = strategy;
  const play = holderOf(market, strategy, trading);
  const trials = epsilons.map(() => ({ play: holderOf(market, strategy, trading), returns: [] as number[] }));
  let before: Decision | undefined;

  async function decisionAt(k: number): Promise<Decision> {
    const window = windows[k];
    const fitted = sliceMarket(market, window.fitFrom, window.from);
    let decision = await decideAtEach(fitted, strategy, newBudget, before);
    if (!followsHoldings(limits)) return decision;
    if (followsRecord) {
      // Each ε keeps a book of its own for the record, so the chosen one is fitted again from what is really held.
      const records = trials.map(({ returns }) => Float64Array.from(returns));
      const epsilon = epsilons[choiceAt(k, walk, strategy, records)];
      const chosen = { ...withEpsilon(strategy, epsilon), limits: fromHoldings(limits, before?.left) };
      decision = { ...(await decide(fitted, chosen, newBudget())), epsilon, byEpsilon: decision.byEpsilon };
    }
    // No fit follows the last window, and a worker is not sent the rows that it holds.
    if (k === windows.length - 1) return decision;
    const byEpsilon = decision.byEpsilon?.map((each, e) => {
      const { returns, left } = trials[e].play(window, each);
      for (const value of returns) trials[e].returns.push(value);
      return { ...each, left };
    });
    return { ...decision, byEpsilon, left: play(window, decision).left };
  }

  return async (k) => {
    before = await decisionAt(k);
    return before;
  };
}
