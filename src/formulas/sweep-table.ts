import type { Value } from "../cells/grid";
import type { SweepPoint, SweptPortfolio } from "../models/sweep";
import type { SweepPlan } from "./sweep";

/** A row for the radii, a row per asset, then the summary. An ε with no portfolio has only its status. */
export function sweepTable({ names, sweep }: SweepPlan, points: readonly SweepPoint[]): Value[][] {
  const row = (label: string, figureOf: (portfolio: SweptPortfolio) => number | undefined): Value[] => [
    label,
    ...points.map(({ portfolio }) => (portfolio && figureOf(portfolio)) ?? ""),
  ];
  return [
    [`Epsilon (${sweep.model.ball.kind})`, ...points.map(({ epsilon }) => epsilon)],
    ...names.map((name, i) => row(name, ({ weights }) => weights[i])),
    row("Mean", ({ mean }) => mean),
    row("Worst-case mean", ({ worstMean }) => worstMean),
    ["Status", ...points.map(({ status }) => status)],
    ...(sweep.holdout
      ? [row("Holdout gap", ({ holdout }) => holdout?.gap), row("Holdout mean", ({ holdout }) => holdout?.mean)]
      : []),
  ];
}

export function sweepReport({ sweep, reading }: SweepPlan, points: readonly SweepPoint[]): [string, Value][] {
  return [
    ["Status", `${points.filter(({ status }) => status === "optimal").length} of ${points.length} optimal`],
    ["Order", sweep.model.order],
    ["Robust in", sweep.model.ball.kind],
    ["Objective", sweep.model.objective],
    ["Rows fitted", sweep.fit.scenarios.returns.rows],
    ["Rows held out", sweep.holdout?.scenarios.returns.rows ?? 0],
    ...points.flatMap(({ epsilon, message }): [string, Value][] => (message ? [[`ε = ${epsilon}`, message]] : [])),
    ...reading,
  ];
}
