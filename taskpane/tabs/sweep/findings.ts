import type { Description } from "../../../src/formulas/describe";
import type { SweepPlan } from "../../../src/formulas/sweep";
import { sweepReport, sweepTable } from "../../../src/formulas/sweep-table";
import type { SweepPoint } from "../../../src/models/sweep";
import { indices, sum } from "../../../src/numeric/vectors";
import { counted } from "../../../src/wording";
import type { Findings, Section } from "../../findings/findings";
import { show } from "../../findings/formats";
import { HELD, reportSection, returnFormat } from "../../findings/sections";

const MOST_SERIES = 8;

function opening(
  { sweep, benchmarkMeans }: SweepPlan,
  points: readonly SweepPoint[],
  description: Description,
  isComplete: boolean,
): Pick<Findings, "sentence" | "tone"> {
  const solved = points
    .flatMap(({ epsilon, portfolio }) => (portfolio ? [{ epsilon, ...portfolio }] : []))
    .sort((a, b) => a.epsilon - b.epsilon);
  const soFar = isComplete ? "" : `With ${counted(points.length, "value")} of ε solved: `;
  const say = (tone: Findings["tone"], text: string): Pick<Findings, "sentence" | "tone"> => ({
    tone,
    sentence: soFar + (isComplete ? text[0].toUpperCase() + text.slice(1) : text),
  });
  const format = returnFormat(description);
  if (solved.length === 0) return say("warning", `no portfolio was found at any ε. ${points[0]?.message ?? ""}`);
  if (!sweep.holdout) {
    const [first, last] = [solved[0], solved[solved.length - 1]];
    return say(
      "info",
      `the mean goes from ${show(first.mean, format)} a ${description.period} at ε = ${first.epsilon} to ${show(last.mean, format)} at ε = ${last.epsilon}` +
        `${last.isBenchmark ? ", where only the benchmark itself is left" : ""}. Hold out some rows to see which ε still dominates on unseen data.`,
    );
  }
  const unseen = `the ${counted(sweep.holdout.scenarios.returns.rows, `held-out ${description.period}`)}`;
  const winner = solved.find(({ holdout }) => holdout && holdout.gap <= 0);
  if (!winner) return say("warning", `no ε gives a portfolio that still dominates on ${unseen}.`);
  const smallest = `the smallest ε that still dominates on ${unseen} is ${winner.epsilon}`;
  if (winner.isBenchmark)
    return say(
      "warning",
      `${smallest}, but there the portfolio is the benchmark itself. None that differs from it does.`,
    );
  return say(
    "success",
    `${smallest}. That portfolio averages ${show(winner.holdout?.mean ?? 0, format)} on them, against ${show(benchmarkMeans.holdout ?? 0, format)} for the benchmark.`,
  );
}

/** The assets that ever weigh most, with the rest as one series. */
function weightsChart({ names }: SweepPlan, points: readonly SweepPoint[]): Section {
  const peakOf = (i: number): number =>
    Math.max(...points.map(({ portfolio }) => Math.abs(portfolio?.weights[i] ?? 0)));
  const held = indices(names.length).filter((i) => peakOf(i) > HELD);
  const leading = held
    .toSorted((a, b) => peakOf(b) - peakOf(a))
    .slice(0, MOST_SERIES)
    .sort((a, b) => a - b);
  const hasRest = leading.length < held.length;
  return {
    title: "Weights against ε",
    header: ["ε", ...leading.map((i) => names[i]), ...(hasRest ? ["Others"] : [])],
    rows: (held.length > 0 ? points : []).map(({ epsilon, portfolio }) => {
      const weights = portfolio ? leading.map((i) => portfolio.weights[i]) : null;
      return [epsilon, ...(weights ?? leading.map(() => "")), ...(hasRest ? [weights ? 1 - sum(weights) : ""] : [])];
    }),
    formats: ["general", "weight"],
    chart: { kind: "stacked", yTitle: "Weight" },
    shown: "chart",
  };
}

export function sweepFindings(
  plan: SweepPlan,
  points: readonly SweepPoint[],
  description: Description,
  isComplete: boolean,
): Findings {
  const format = returnFormat(description);
  const [, ...rows] = sweepTable(plan, points);
  const header = (corner: string): string[] => [corner, ...points.map(({ epsilon }) => `ε = ${epsilon}`)];
  const assets = plan.names.length;
  const line = { formats: ["general", format], shown: "chart" } as const;
  return {
    title: `${plan.sweep.model.order} sweep`,
    ...opening(plan, points, description, isComplete),
    sections: [
      weightsChart(plan, points),
      {
        ...line,
        title: "Mean against ε",
        header: ["ε", "Mean", "Worst-case mean", "Benchmark"],
        rows: points.map(({ epsilon, portfolio }) => [
          epsilon,
          portfolio?.mean ?? "",
          portfolio?.worstMean ?? "",
          plan.benchmarkMeans.fit,
        ]),
        chart: { kind: "lines", yTitle: `Return per ${description.period}` },
      },
      {
        ...line,
        title: "Holdout gap against ε",
        header: ["ε", "Holdout gap"],
        rows: plan.sweep.holdout
          ? points.map(({ epsilon, portfolio }) => [epsilon, portfolio?.holdout?.gap ?? ""])
          : [],
        chart: { kind: "lines", yTitle: "Zero or less dominates" },
      },
      {
        title: "Weights",
        header: header("Asset"),
        rows: rows.slice(0, assets),
        formats: ["general", "weight"],
        shown: assets > 12 ? "folded" : "table",
      },
      {
        title: "Summary",
        header: header("Figure"),
        rows: rows.slice(assets),
        formats: ["general", format],
        shown: "table",
      },
      reportSection(sweepReport(plan, points)),
    ],
  };
}
