import { planBacktest } from "../formulas/backtest";
import type { FormulaCall } from "../formulas/catalogue";
import { readCheck } from "../formulas/check";
import { readEfficiency } from "../formulas/efficiency";
import type { Arguments } from "../formulas/formula";
import { readOptimize } from "../formulas/optimize";
import { readStability } from "../formulas/stability";
import { planSweep } from "../formulas/sweep";
import { readWorstCase } from "../formulas/worst-case";

const READERS: Readonly<Record<string, (args: Arguments) => unknown>> = {
  "SD.BACKTEST": planBacktest,
  "SD.CHECK": readCheck,
  "SD.EFFICIENCY": readEfficiency,
  "SD.OPTIMIZE": readOptimize,
  "SD.STABILITY": readStability,
  "SD.SWEEP": planSweep,
  "SD.WORSTCASE": readWorstCase,
};

/** Throws whatever the formula would refuse its arguments for, and solves nothing. */
export function preflight({ name, args }: FormulaCall): void {
  READERS[name]?.(args);
}
