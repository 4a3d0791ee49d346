import { rowOf } from "../numeric/matrix";
import { dot, sum, uniform } from "../numeric/vectors";
import type { Market } from "../portfolio/market";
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

export function hold(
  { scenarios, benchmark }: Market,
  windows: readonly Window[],
  strategy: Strategy,
  decisions: readonly Decision[],
  { drift, cost }: Trading,
): Track {
  const first = windows[0].from;
  if (strategy.rule.kind === "benchmark") return { returns: benchmark.values.slice(first), holdings: [], turnover: 0 };
  const returns = new Float64Array(scenarios.returns.rows - first);
  let held: Float64Array = new Float64Array(scenarios.returns.columns);
  let aim = uniform(held.length);
  let turnover = 0;

  const holdings = windows.map(({ from, to }, k) => {
    aim = decisions[k].weights ?? (drift && k > 0 ? held : aim);
    for (let t = from; t < to; t++) {
      const wanted = t === from || !drift ? aim : held;
      const traded = sum(wanted.map((weight, i) => Math.abs(weight - held[i])));
      const row = rowOf(scenarios.returns, t);
      const gain = dot(wanted, row) + (1 - sum(wanted)) * strategy.cashRate;
      returns[t - first] = gain - cost * traded * (1 + gain);
      if (t > first) turnover += traded / 2;
      // A portfolio that has lost everything has no weights left to drift.
      held = gain > -1 ? wanted.map((weight, i) => (weight * (1 + row[i])) / (1 + gain)) : wanted;
    }
    return aim;
  });
  return { returns, holdings, turnover };
}
