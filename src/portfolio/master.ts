import { toleranceWithin } from "../dominance/distribution";
import { times } from "../numeric/matrix";
import { multiplierOf } from "../numeric/repeated";
import { dot, highest, lowest, scaled, shifted, uniform } from "../numeric/vectors";
import type { Cut } from "../solver/cut";
import { solveWithCuts } from "../solver/cutting-planes";
import type { Solution } from "../solver/engines/port";
import type { Run } from "../solver/run";
import type { Hint } from "../solver/warm-start";
import { allowsShortSales, type Limits, weightProgram } from "./limits";
import { type Scenarios, unitOf } from "./market";
import { type Projected, projectOnSsd, suitsProjection } from "./projection";
import type { MeanCut, Objective, Requirement } from "./requirement";

/** A concave objective of the weights under a convex requirement. */
export interface ConvexProblem {
  readonly scenarios: Scenarios;
  readonly limits: Limits;
  readonly requirement: Requirement | null;
  /** "margin" asks for the most that can be taken off every return with the requirement still met. */
  readonly objective: Objective | "margin";
  /** Added to every return before the requirement is tested. */
  readonly allowance?: number;
  /** Cuts of this requirement from an earlier solve. */
  readonly knownCuts?: readonly MeanCut[];
  /** Weights that are thought to be near the optimum. */
  readonly guess?: Float64Array;
}

export interface PricedCut extends MeanCut {
  /** The objective's gain per unit by which the cut is eased. */
  readonly price: number;
}

export interface MasterSolution {
  readonly status: Solution["status"];
  /** Begins with the weights, as the solver left them. */
  readonly point: Float64Array;
  readonly bound: number;
  readonly rounds: number;
  readonly cuts: readonly PricedCut[];
}

interface MasterCut extends Cut {
  readonly source?: MeanCut;
}

/** Cuts are added down to this share of the tolerance, which leaves the final check room for rounding. */
const CUT_SHARE = 0.05;
/** A value of the extra column, in typical moves, that no portfolio lives up to. The cuts against it bound that column. */
const OUT_OF_REACH = 1e6;
/** With more assets than this, most of a long-only portfolio rest at zero, and it is quicker to bring in the rest. */
const MOST_FROM_INSIDE = 100;

/** A solve that has asked for cuts this often has many faces to find, and is given a cut at every peak. */
const FIRST_THOROUGH = 25;

/** The master has a column per weight, and one more for a margin or a curved objective. */
export function solveMaster(problem: ConvexProblem, run: Run): MasterSolution {
  const { scenarios, limits, requirement, objective, allowance = 0, knownCuts = [] } = problem;
  const assets = scenarios.returns.columns;
  const unit = unitOf(scenarios);
  const isMargin = objective === "margin";
  const curved = isMargin ? undefined : objective.curved;
  const { columns, rows } = weightProgram(limits, isMargin ? undefined : scaled(objective.linear, 1 / unit));
  const extra = isMargin || curved ? [{ cost: 1, lower: -Infinity, upper: Infinity }] : [];

  const lift = (
    { slope, curvature }: Omit<Cut, "bound">,
    bound: number,
    boundsExtra: boolean,
    source?: MeanCut,
  ): MasterCut => {
    const lifted = new Float64Array(assets + extra.length);
    for (let i = 0; i < assets; i++) lifted[i] = slope[i] / unit;
    if (boundsExtra) lifted[assets] = -1;
    return {
      slope: lifted,
      bound: bound / unit,
      source,
      curvature: curvature && liftCurvature(curvature, assets, unit),
    };
  };

  const liftBroken = (cut: MeanCut): MasterCut => lift(cut, cut.bound - allowance, isMargin, cut);

  const master = { columns: [...columns, ...extra], rows };
  const projected =
    requirement?.nearSsdOver && !curved && run.choice === "auto" && suitsProjection(scenarios, limits)
      ? projectOnSsd(scenarios, requirement.nearSsdOver, master, run.deadline)
      : null;

  let separations = 0;
  const returnsOf = multiplierOf(scenarios.returns);
  const separate = (point: Float64Array, wantsTouching = false): MasterCut[] => {
    const weights = point.subarray(0, assets);
    const returns = returnsOf(weights);
    const tolerance = (wantsTouching ? -CUT_SHARE : CUT_SHARE) * toleranceWithin(lowest(returns), highest(returns));
    const shift = isMargin ? -point[assets] * unit : allowance;
    separations++;
    const isThorough = projected !== null || separations >= FIRST_THOROUGH;
    const broken =
      requirement?.cuts(shift === 0 ? returns : shifted(returns, shift), tolerance, weights, isThorough) ?? [];
    const cuts = broken.map(liftBroken);
    if (!curved) return cuts;
    const tangent = curved(returns, weights);
    const isOverrated = point[assets] * unit > dot(tangent.slope, weights) + tangent.intercept + tolerance;
    return isOverrated || wantsTouching ? [...cuts, lift(tangent, -tangent.intercept, true)] : cuts;
  };

  const first = extra.length > 0 ? separate(Float64Array.of(...uniform(assets), OUT_OF_REACH)) : [];
  const nearProjection = ({ point, chains }: Projected): Hint<MasterCut> => {
    const returns = shifted(returnsOf(point.subarray(0, assets)), isMargin ? -point[assets] * unit : allowance);
    const pool = requirement?.cutsOf
      ? chains.flatMap(requirement.cutsOf)
      : requirement?.cuts(returns, -Infinity, point.subarray(0, assets));
    return { point, pool: (pool ?? []).map(liftBroken) };
  };
  // A smooth risk on its own is best approached from equal weights, which also picks the most even of several optima.
  const nearEqualWeights = (): Hint<MasterCut> | undefined => {
    if (requirement || !first[0]?.curvature || (assets > MOST_FROM_INSIDE && !allowsShortSales(limits)))
      return undefined;
    const [{ slope, bound }] = first;
    return { point: Float64Array.of(...uniform(assets), dot(uniform(assets), slope) - bound), pool: first };
  };
  const hint = projected ? nearProjection(projected) : nearEqualWeights();
  const solution = solveWithCuts(master, separate, run, [...first, ...knownCuts.map(liftBroken)], hint);
  return {
    status: solution.status,
    point: solution.values,
    bound: solution.bound * unit,
    rounds: solution.rounds,
    cuts: solution.cuts.flatMap(({ source }, k) => (source ? [{ ...source, price: solution.prices[k] }] : [])),
  };
}

/** A curvature on the weights, as one on the master's columns. The extra column has none. */
function liftCurvature(curvature: NonNullable<Cut["curvature"]>, assets: number, unit: number): Cut["curvature"] {
  let known: { columns: readonly number[]; lifted: Float64Array } | undefined;
  return (columns) => {
    if (known?.columns.length === columns.length && known.columns.every((column, j) => column === columns[j]))
      return known.lifted;
    const places = columns.flatMap((column, j) => (column < assets ? [j] : []));
    const own = curvature(places.map((j) => columns[j]));
    const lifted = new Float64Array(columns.length ** 2);
    places.forEach((row, a) =>
      places.forEach((column, b) => (lifted[row * columns.length + column] = own[a * places.length + b] / unit)),
    );
    known = { columns, lifted };
    return lifted;
  };
}

export function valueOf({ linear, curved }: Objective, scenarios: Scenarios, weights: Float64Array): number {
  const tangent = curved?.(times(scenarios.returns, weights), weights);
  return dot(linear, weights) + (tangent ? dot(tangent.slope, weights) + tangent.intercept : 0);
}
