import { BadInput } from "../../../src/errors";
import type { Description } from "../../../src/formulas/describe";
import type { Engine } from "../../../src/workers/engine";
import type { Settings } from "../../settings/settings";
import { type Argument, optionText, rangeOrNothing, type RangeReader, readArguments } from "../../workbook/call";

type Data = Settings["data"];

export interface DataArguments {
  readonly returns: Argument;
  readonly benchmark: Argument;
  readonly probabilities: Argument;
  readonly limits: Argument;
  readonly benchmarkProbabilities: Argument;
  /** The options that say how to read the cells. */
  readonly reading: Readonly<Record<string, string>>;
}

/** The Data tab's part of every formula. */
export function dataArguments(data: Data): DataArguments {
  const { benchmarkKind, input, units, missing, dates } = data;
  return {
    returns: rangeOrNothing(data.returns),
    benchmark:
      benchmarkKind === "range"
        ? rangeOrNothing(data.benchmarkRange)
        : benchmarkKind === "column"
          ? data.benchmarkColumn || null
          : "equal",
    probabilities: rangeOrNothing(data.probabilities),
    limits: rangeOrNothing(data.limits),
    benchmarkProbabilities: rangeOrNothing(data.benchmarkProbabilities),
    reading: { input, units, missing, dates },
  };
}

/** For a formula that compares the benchmark with the assets scenario by scenario. */
export function pairedArguments(data: Data): DataArguments {
  if (data.benchmarkProbabilities.trim() === "") return dataArguments(data);
  throw new BadInput("This needs a benchmark return for each row. Clear the benchmark probabilities on the Data tab.");
}

/** For a formula that takes no probabilities, so that those on the Data tab are never silently ignored. */
export function equallyLikelyArguments(data: Data): DataArguments {
  if (data.probabilities.trim() === "") return pairedArguments(data);
  throw new BadInput("This needs equally likely rows. Clear the probabilities on the Data tab.");
}

export function portfolioArgument({ kind, asset, range }: Settings["portfolio"]): Argument {
  const argument = kind === "range" ? rangeOrNothing(range) : kind === "asset" ? asset : "equal";
  if (argument) return argument;
  throw new BadInput(kind === "range" ? "Pick the portfolio's range." : "Choose an asset.");
}

export async function describeData(
  workbook: RangeReader,
  engine: Engine,
  data: Data,
  signal: AbortSignal,
): Promise<Description> {
  const { returns, benchmark, probabilities, limits, benchmarkProbabilities, reading } = dataArguments(data);
  if (!returns) throw new BadInput("Pick the returns on the Data tab first.");
  const args = await readArguments(workbook, [
    returns,
    benchmark,
    null,
    optionText(reading),
    probabilities,
    limits,
    benchmarkProbabilities,
  ]);
  return engine.run("describe", args, { signal, isUrgent: true });
}
