import { positive, whole } from "../../../src/cells/arguments/option-values";
import { BadInput } from "../../../src/errors";
import { runSweep } from "../../../src/workers/sweep";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { type Argument, optionText } from "../../workbook/call";
import { pairedArguments } from "../data/arguments";
import { sweepFindings } from "./findings";

const MOST_STEPS = 60;
const SUMMARY_ROWS = 6;

function gridOf({ grid, first, largest, steps, range }: Settings["sweep"]): Argument {
  if (grid === "automatic") return null;
  if (grid === "range") {
    if (range.trim() === "") throw new BadInput("Pick the range that holds the values of ε.");
    return { range };
  }
  const count = whole(1, MOST_STEPS)(steps, "Steps");
  const radiusAt = (k: number): number =>
    grid === "doubling" ? positive(first, "First ε") * 2 ** k : (positive(largest, "Largest ε") * (k + 1)) / count;
  return [[0, ...Array.from({ length: count }, (_, k) => Number(radiusAt(k).toPrecision(12)))]];
}

export function sweepStudy(data: Settings["data"], sweep: Settings["sweep"]): Study {
  const { returns, benchmark, probabilities, limits, reading } = pairedArguments(data);
  const { robust, order, objective, holdout, min, max, floor, more } = sweep;
  const options = optionText(
    {
      robust,
      objective,
      holdout,
      min,
      max,
      floor: robust === "probabilities" && floor,
      seconds: order === "FSD" && sweep.seconds,
      ...reading,
    },
    more,
  );
  return {
    call: { name: "SD.SWEEP", args: [returns, benchmark, gridOf(sweep), order, options, probabilities, limits] },
    size: ({ names }) => ({ rows: names.length + SUMMARY_ROWS, columns: MOST_STEPS + 2 }),
    choices: [
      ["Order", order],
      ["Robust in", robust],
      ["Values of ε", sweep.grid],
      ["Objective", objective],
      ["Rows held out", holdout],
      ["Options", options ?? ""],
    ],
    async run(args, { engine, description, options: runOptions, showPartial }) {
      const plan = await engine.run("planSweep", args, runOptions);
      const points = await runSweep(engine, plan, runOptions, (finished) =>
        showPartial(sweepFindings(plan, finished, description, false)),
      );
      return sweepFindings(plan, points, description, true);
    },
  };
}
