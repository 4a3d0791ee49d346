import { readLimits } from "../cells/arguments/limits";
import { readMarket } from "../cells/arguments/market";
import { OPTION_NAMES, readOptions } from "../cells/arguments/options";
import { meanOf, type Series } from "../dominance/distribution";
import { NoSolution } from "../errors";
import { solveDominance } from "../models/dominance";
import { solveFrontier } from "../models/mean-risk";
import { deviation } from "../numeric/moments";
import { seriesOf } from "../portfolio/market";
import type { Budget } from "../solver/run";
import { type Arguments, budgetOf } from "./formula";
import { readMeanRiskModel } from "./mean-risk-model";

type Point = readonly [deviation: number, mean: number];

/** Where the usual portfolios lie in mean and deviation. Those that do not exist, or take too long, are left out. */
export interface Landscape {
  readonly frontier: readonly Point[];
  readonly marks: readonly (readonly [name: string, point: Point])[];
}

const FRONTIER_POINTS = 20;
const SECONDS_EACH = 4;

function pointOf(series: Series): Point {
  return [deviation(series.values, series.probabilities), meanOf(series)];
}

function nothingIfUnsolved(error: unknown): [] {
  if (error instanceof NoSolution) return [];
  throw error;
}

/** Takes the arguments of SD.OPTIMIZE, of which it heeds the data and the limits. */
export async function studyLandscape([
  returns,
  benchmark,
  ,
  optionCells,
  probabilities,
  limitCells,
  benchmarkProbabilities,
]: Arguments): Promise<Landscape> {
  const options = readOptions(optionCells, OPTION_NAMES);
  const data = readMarket({ returns, benchmark, probabilities, benchmarkProbabilities }, options);
  const limits = readLimits(limitCells, data, options);
  const budget = (): Budget => budgetOf({ ...options, seconds: SECONDS_EACH }, () => undefined);

  const frontier = await solveFrontier(
    data.scenarios,
    limits,
    readMeanRiskModel("variance", {}),
    FRONTIER_POINTS,
    budget(),
  ).catch(nothingIfUnsolved);
  const marks: [string, Point][] = [["Benchmark", pointOf(data.benchmark)]];
  for (const order of ["MV", "SSD", "TSD"] as const) {
    const solving = solveDominance(data, limits, { order, objective: "mean", targets: [] }, budget());
    marks.push(
      ...(await solving.then(
        ({ weights }): [string, Point][] => [[order, pointOf(seriesOf(data.scenarios, weights))]],
        nothingIfUnsolved,
      )),
    );
  }
  return { frontier: frontier.map((portfolio) => [portfolio.deviation, portfolio.mean]), marks };
}
