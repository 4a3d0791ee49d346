import type { OptionName, Options } from "../cells/options";
import type { DominanceModel, Order } from "../models/model";

/** The options that shape a dominance model, wherever one is solved. */
export const MODEL_OPTIONS: readonly OptionName[] = ["min", "max", "objective"];

export function readDominanceModel(order: Order, options: Options): DominanceModel {
  return { order, objective: options.objective ?? "mean" };
}
