import type { Grid } from "../cells/grid";
import { type Options, readOptions } from "../cells/arguments/options";
import { readSeries } from "../cells/series/series";
import { type Distribution, toDistribution } from "../dominance/distribution";
import { dominates, dominatesStrictly, type PairwiseOrder } from "../dominance/orders";
import type { Formula } from "./formula";

export function readPair(x: Grid, y: Grid, px: Grid, py: Grid, options: Options): [Distribution, Distribution] {
  return [toDistribution(readSeries(x, "x", px, "px", options)), toDistribution(readSeries(y, "y", py, "py", options))];
}

export function dominatesFormula(order: PairwiseOrder): Formula {
  return {
    parameters: ["x", "y", "options", "px", "py"],
    evaluate([x, y, optionCells, px, py]) {
      const options = readOptions(optionCells, ["strict"]);
      return (options.strict ? dominatesStrictly : dominates)(order, ...readPair(x, y, px, py, options));
    },
  };
}
