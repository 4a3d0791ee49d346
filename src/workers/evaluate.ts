import { type Result, toGrid } from "../cells/grid";
import type { Engine, RunOptions } from "./engine";

/** Calculates a formula from whatever a host passed for its arguments. */
export async function evaluate(
  engine: Engine,
  formula: string,
  passed: readonly unknown[],
  options?: RunOptions,
): Promise<Result> {
  const name = String(formula).trim().toUpperCase();
  const args = passed.map((argument, k) => toGrid(argument, `Argument ${k + 1} of ${name}`));
  return engine.run("formula", { name, args }, options);
}
