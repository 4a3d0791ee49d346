import { readChoice } from "../cells/arguments/choice";
import { readRadii } from "../cells/arguments/epsilons";
import { readLimits } from "../cells/arguments/limits";
import { type MarketData, readMarket } from "../cells/arguments/market";
import { type Options, outputOf, readOptions } from "../cells/arguments/options";
import { assertDecimal } from "../cells/series/units";
import { meanOf } from "../dominance/distribution";
import { BadInput } from "../errors";
import { ROBUST_ORDERS } from "../models/model";
import { doublingGrid, solveSweepPoint, type Sweep, type SweepPoint } from "../models/sweep";
import { sum } from "../numeric/vectors";
import { type Market, sliceMarket } from "../portfolio/market";
import type { ProgressListener } from "../solver/run";
import { counted } from "../wording";
import { assertTableFits, dependsOnUnits, MODEL_OPTIONS, readDominanceModel } from "./dominance-model";
import { type Arguments, budgetOf, type Formula } from "./formula";
import { readingRows, type ReportRow } from "./report";

/** A sweep that has been read and checked. Its points are solved one task each. */
export interface SweepPlan {
  readonly kind: "sweep";
  readonly sweep: Sweep;
  readonly options: Options;
  readonly names: readonly string[];
  readonly epsilons: readonly number[];
  /** Whether to stop short of the last ε once the answer stops changing. */
  readonly isAutomatic: boolean;
  readonly benchmarkMeans: { readonly fit: number; readonly holdout: number | null };
  readonly wantsReport: boolean;
  readonly reading: readonly ReportRow[];
}

const FEWEST_FITTED_ROWS = 3;

function split(data: MarketData, holdout = 0): [Market, Market | null] {
  const { rows } = data.scenarios.returns;
  const unseen = holdout < 1 ? Math.ceil(holdout * rows) : holdout;
  if (unseen === 0) return [{ scenarios: data.scenarios, benchmark: data.benchmark }, null];
  const fitted = rows - unseen;
  if (fitted < FEWEST_FITTED_ROWS) {
    throw new BadInput(
      `Options: holdout=${holdout} leaves ${Math.max(0, fitted)} of the ${counted(rows, "row")} to fit, and at least ${FEWEST_FITTED_ROWS} are needed. Hold out fewer rows.`,
    );
  }
  const { probabilities } = data.scenarios;
  if (sum(probabilities.subarray(0, fitted)) === 0 || sum(probabilities.subarray(fitted)) === 0) {
    throw new BadInput(`Options: holdout=${holdout} leaves one side with no probability. Split the rows elsewhere.`);
  }
  return [sliceMarket(data, 0, fitted), sliceMarket(data, fitted, rows)];
}

export function planSweep([
  returns,
  benchmark,
  epsilonCells,
  orderCell,
  optionCells,
  probabilities,
  limitCells,
]: Arguments): SweepPlan {
  const order = readChoice(orderCell, "Order", ROBUST_ORDERS, "SSD");
  const options = readOptions(optionCells, [
    ...MODEL_OPTIONS.filter((name) => name !== "epsilon"),
    "holdout",
    "output",
  ]);
  const data = readMarket({ returns, benchmark, probabilities }, options, { time: Boolean(options.holdout) });
  const { robust = data.benchmark.weights && options.floor === undefined ? "returns" : "probabilities" } = options;
  const model = readDominanceModel(order, { ...options, robust, epsilon: 0 }) as Sweep["model"];
  const given = readRadii(epsilonCells, "Epsilons", robust);
  const [fit, holdout] = split(data, options.holdout);
  assertTableFits(fit, data.table, model);
  if (dependsOnUnits(model) && !options.frequency) assertDecimal(data.table, options);

  const sweep = { fit, holdout, model, limits: readLimits(limitCells, data, options) };
  return {
    kind: "sweep",
    sweep,
    options,
    names: data.table.names,
    epsilons: given.length > 0 ? given : doublingGrid(sweep),
    isAutomatic: given.length === 0,
    benchmarkMeans: { fit: meanOf(fit.benchmark), holdout: holdout && meanOf(holdout.benchmark) },
    wantsReport: outputOf(options, ["table", "report"]) === "report",
    reading: readingRows(data, options),
  };
}

/** The time limit is for each ε. */
export function sweepPoint(
  input: { sweep: Sweep; options: Options; epsilon: number },
  progress: ProgressListener,
): Promise<SweepPoint> {
  return solveSweepPoint(input.sweep, input.epsilon, budgetOf(input.options, progress));
}

export const sweepFormula: Formula<SweepPlan> = {
  parameters: ["returns", "benchmark", "epsilons", "order", "options", "probabilities", "limits"],
  evaluate: planSweep,
};
