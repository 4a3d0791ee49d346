import { readChoice } from "../cells/arguments/choice";
import type { Value } from "../cells/grid";
import { readOptions } from "../cells/arguments/options";
import { orBlank } from "../cells/result";
import { compare, type Comparison } from "../dominance/comparison";
import { CURVE_ORDERS, curvesAt, turningPoints } from "../dominance/curves";
import { spanOf } from "../dominance/distribution";
import { PAIRWISE_ORDERS } from "../dominance/orders";
import { spaced } from "../numeric/vectors";
import { readPair } from "./dominates";
import type { Formula } from "./formula";

/** A row per order. `x` and `y` are what the two sides are called. */
export function comparisonTable(comparisons: readonly Comparison[], x: string, y: string): Value[][] {
  return [
    ["Order", "Dominant", `Gap of ${x}`, `Gap of ${y}`, "Fails from", "Fails to", "Worst at"],
    ...comparisons.map(({ order, winner, gap, reverseGap, failures, worstAt }) => [
      order,
      { x, y, both: "both", neither: "neither" }[winner],
      gap,
      reverseGap,
      orBlank(failures.at(0)?.[0]),
      orBlank(failures.at(-1)?.[1]),
      orBlank(worstAt),
    ]),
  ];
}

export const compareFormula: Formula = {
  parameters: ["x", "y", "options", "px", "py"],
  evaluate([x, y, optionCells, px, py]) {
    const pair = readPair(x, y, px, py, readOptions(optionCells, []));
    return comparisonTable(
      PAIRWISE_ORDERS.map((order) => compare(order, ...pair)),
      "x",
      "y",
    );
  },
};

export const curveFormula: Formula = {
  parameters: ["x", "y", "order", "options", "px", "py"],
  evaluate([xCells, yCells, orderCell, optionCells, px, py]) {
    const order = readChoice(orderCell, "Order", CURVE_ORDERS, "SSD");
    const options = readOptions(optionCells, ["points"]);
    const pair = readPair(xCells, yCells, px, py, options);
    const { thresholds, x, y } = curvesAt(
      order,
      ...pair,
      options.points ? spaced(...spanOf(...pair), options.points) : turningPoints(order, ...pair),
    );
    return [
      ["Threshold", "x", "y", "Difference"],
      ...Array.from(thresholds, (threshold, k) => [threshold, x[k], y[k], x[k] - y[k]]),
    ];
  },
};
