import { positive } from "../../../src/cells/arguments/option-values";
import type { Description } from "../../../src/formulas/describe";
import type { WorstCaseStudy } from "../../../src/formulas/worst-case-study";
import { indices } from "../../../src/numeric/vectors";
import type { Findings } from "../../findings/findings";
import { show } from "../../findings/formats";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { pairedArguments, portfolioArgument } from "../data/arguments";

const STEPS = 10;
const REPORT_ROWS = 12;

export function worstCaseStudy({ data, portfolio, worstCase }: Settings): Study {
  const { returns, benchmark, probabilities, reading } = pairedArguments(data);
  const { order, measure, atoms, level } = worstCase;
  const largest = positive(worstCase.epsilon, "Largest ε");
  // The violation grows fastest near 0, so the steps start small.
  const epsilons = indices(STEPS + 1).map((k) => Number((largest * (k / STEPS) ** 2).toPrecision(10)));
  const options = optionText({
    measure: order === "SSD" && measure !== "violation" && measure,
    atoms,
    level,
    output: level.trim() && "report",
    ...reading,
  });
  return {
    call: {
      name: "SD.WORSTCASE",
      args: [returns, portfolioArgument(portfolio), benchmark, [epsilons], order, options, probabilities],
    },
    size: () => ({ rows: epsilons.length + REPORT_ROWS, columns: 4 }),
    choices: [
      ["Order", order],
      ["Largest ε", worstCase.epsilon],
      ["Options", options ?? ""],
    ],
    run: async (args, context) =>
      worstCaseFindings(await context.engine.run("studyWorstCase", args, context.options), context.description),
  };
}

function sentenceOf({ order, measure, points, crossing }: WorstCaseStudy, { period }: Description): string {
  const [{ value: before }, { epsilon, value, threshold }] = [points[0], points[points.length - 1]];
  const [size, at] = [show(value, "percent"), show(threshold, "percent")];
  const harm =
    measure === "gap"
      ? `the portfolio needs ${size} more each ${period} to dominate`
      : order === "SSD"
        ? `the portfolio's expected shortfall below ${at} passes the benchmark's by ${size}`
        : `the portfolio's chance of ${at} or less passes the benchmark's by ${size}`;
  const worst =
    value > 0
      ? `At worst within ε = ${epsilon}, ${harm} (${show(before, "percent")} on the data itself).`
      : `Nothing within ε = ${epsilon} breaks dominance.`;
  if (!crossing) return worst;
  const level = show(crossing.level, "percent");
  return `${worst} ${crossing.epsilon === null ? `It never reaches ${level}.` : `It reaches ${level} at ε = ${show(crossing.epsilon)}.`}`;
}

function worstCaseFindings(result: WorstCaseStudy, description: Description): Findings {
  const {
    points,
    curves,
    scenarios,
    assets,
    distribution: [header = [], ...atoms],
  } = result;
  return {
    title: `${result.order} worst case`,
    tone: "info",
    sentence: sentenceOf(result, description),
    sections: [
      {
        title: "Violation against ε",
        header: ["ε", "Violation"],
        rows: points.map(({ epsilon, value }) => [epsilon, value]),
        formats: ["general", "percent"],
        chart: { kind: "curves", yTitle: "Worst violation" },
        shown: "chart",
      },
      ...["Distributions before", "Distributions in the worst case"].map((title, k) => ({
        title,
        header: ["Return", "Portfolio", "Benchmark"],
        rows: curves.map((row) => [row[0], row[1 + 2 * k], row[2 + 2 * k]]),
        formats: ["percent", "weight"] as const,
        chart: { kind: "curves" as const, yTitle: "Chance of this return or less" },
        shown: "chart" as const,
      })),
      {
        title: "Scenarios moved most",
        header: ["Row", "Probability", "Share of ε", "Portfolio", "Benchmark"],
        rows: scenarios,
        formats: ["general", "percent", "weight", "percent"],
        shown: "table",
      },
      {
        title: "Assets moved most",
        header: ["Asset", "Share of ε", "Mean move"],
        rows: assets,
        formats: ["general", "weight", "percent"],
        shown: "table",
      },
      {
        title: "Bounds",
        header: ["ε", "Attained", "Bound", "Threshold"],
        rows: points.map(({ epsilon, value, bound, threshold }) => [epsilon, value, bound, threshold]),
        formats: ["general", "percent"],
        shown: "folded",
      },
      {
        title: "Worst-case distribution",
        header: header.map(String),
        rows: atoms,
        formats: ["percent", "general", "percent"],
        shown: "no",
      },
    ],
  };
}
