import { alignColumn } from "../cells/series/alignment";
import { readChoice } from "../cells/arguments/choice";
import type { OptionName, Options } from "../cells/arguments/options";
import { readOptions } from "../cells/arguments/options";
import { strictChronology } from "../cells/series/prices";
import { assertOutcomes, clean, readColumn } from "../cells/series/series";
import type { Table } from "../cells/series/table";
import { dominancePValue, type Resampling } from "../dominance/bootstrap";
import { CURVE_ORDERS } from "../dominance/curves";
import { BadInput } from "../errors";
import { pick } from "../numeric/vectors";
import { counted } from "../wording";
import { budgetOf, type Formula } from "./formula";

export const RESAMPLING_OPTIONS: readonly OptionName[] = ["draws", "block", "seed"];

/** `rows` is the length of the shorter series. */
export function readResampling(
  { draws = 1999, block = 1, seed = 1 }: Options,
  rows: number,
  isPaired: boolean,
): Resampling {
  if (rows < 2) throw new BadInput("A p-value needs at least two observations of each series.");
  if (block > rows / 2)
    throw new BadInput(`Options: block=${block} is more than half of the ${counted(rows, "row")}. Use shorter blocks.`);
  return { draws, block, seed, isPaired };
}

export const pValueFormula: Formula = {
  parameters: ["x", "y", "order", "options"],
  evaluate([xCells, yCells, orderCell, optionCells], progress) {
    const order = readChoice(orderCell, "Order", CURVE_ORDERS, "SSD");
    const options = readOptions(optionCells, [...RESAMPLING_OPTIONS, "paired"]);
    const [first, second] = [readColumn(xCells, "x", options), readColumn(yCells, "y", options)];
    const { paired = true } = options;
    const cleaned = (table: Table, ...companions: Table[]): readonly Table[] =>
      clean(table, companions, [], "", options).tables;
    const tables = paired
      ? cleaned(
          first,
          alignColumn(first, second, options.input === "prices", "Add paired=false if they are independent samples."),
        )
      : [...cleaned(first), ...cleaned(second)];
    const [x, y] = tables.map((table) => {
      assertOutcomes(table, options);
      const dated = paired ? (tables.find(({ timeline }) => timeline) ?? table) : table;
      return (options.block ?? 1) > 1 ? pick(table.matrix.values, strictChronology(dated)) : table.matrix.values;
    });
    return dominancePValue(
      order,
      x,
      y,
      readResampling(options, Math.min(x.length, y.length), paired),
      budgetOf(options, progress),
    );
  },
};
