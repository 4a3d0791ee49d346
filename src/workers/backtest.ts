import type { Decision } from "../backtest/strategy";
import { followsHoldings } from "../backtest/window";
import type { Value } from "../cells/grid";
import type { BacktestOutput, BacktestPart, BacktestPlan } from "../formulas/backtest";
import { sum } from "../numeric/vectors";
import { sliceMarket } from "../portfolio/market";
import type { Engine, RunOptions } from "./engine";
import { spread } from "./spread";

/** Enough parts that the workers finish together, and few enough that sending them costs little. */
const PARTS_PER_WORKER = 8;

/** The windows from `first` up to `end`, with a copy of just the rows that they are fitted to. */
function partOf({ market, windows, strategies, trading }: BacktestPart, first: number, end: number): BacktestPart {
  const own = windows.slice(first, end);
  const top = own[0].fitFrom;
  const { scenarios, benchmark } = sliceMarket(market, top, own[own.length - 1].from);
  return {
    // A view would take its whole buffer along to the worker.
    market: {
      scenarios: { ...scenarios, returns: { ...scenarios.returns, values: scenarios.returns.values.slice() } },
      benchmark: { ...benchmark, values: benchmark.values.slice() },
    },
    windows: own.map(({ fitFrom, from, to }) => ({ fitFrom: fitFrom - top, from: from - top, to: to - top })),
    strategies,
    trading,
  };
}

/** Fits the windows across the engine: a decision for each window and strategy. */
export async function runWindows(engine: Engine, plan: BacktestPart, options: RunOptions): Promise<Decision[][]> {
  const isInOrder = plan.strategies.some(({ limits }) => followsHoldings(limits));
  const size = Math.ceil(plan.windows.length / (isInOrder ? 1 : PARTS_PER_WORKER * engine.width));
  const done = new Float64Array(Math.ceil(plan.windows.length / size));
  const parts: Decision[][][] = [];
  await spread(
    engine.width,
    (k) => k < done.length,
    async (k) => {
      const onProgress = ({ fraction = 0 }): void => {
        done[k] = fraction;
        options.onProgress?.({ fraction: sum(done) / done.length });
      };
      parts[k] = await engine.run("decideWindows", partOf(plan, k * size, (k + 1) * size), { ...options, onProgress });
      onProgress({ fraction: 1 });
    },
  );
  return parts.flat();
}

/** Fits the windows, and gives the tables that are asked for. */
export async function runBacktest(
  engine: Engine,
  plan: BacktestPlan,
  outputs: readonly BacktestOutput[],
  options: RunOptions = {},
): Promise<Value[][][]> {
  const byWindow = await runWindows(engine, plan, options);
  return engine.run("backtestTables", { plan, byWindow, outputs }, { ...options, onProgress: undefined });
}
