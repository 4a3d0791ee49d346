import type { CheckStudy } from "../../../src/formulas/check";
import type { Description } from "../../../src/formulas/describe";
import type { Findings } from "../../findings/findings";
import { type Format, show } from "../../findings/formats";
import { INVESTORS } from "../../findings/investors";
import { curveSections, returnFormat } from "../../findings/sections";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { dataArguments, portfolioArgument } from "../data/arguments";

type Checked = CheckStudy["comparisons"][number];

const SIGNIFICANCE = 0.05;

export function dominanceStudy({ data, portfolio, check }: Settings): Study {
  const { returns, benchmark, probabilities, benchmarkProbabilities, reading } = dataArguments(data);
  const options = optionText({ block: check.block, draws: check.draws, ...reading });
  return {
    call: {
      name: "SD.CHECK",
      args: [returns, portfolioArgument(portfolio), benchmark, options, probabilities, benchmarkProbabilities],
    },
    size: () => ({ rows: 5, columns: 8 }),
    choices: [["Options", options ?? ""]],
    run: async (args, context) =>
      dominanceFindings(await context.engine.run("studyCheck", args, context.options), context.description),
  };
}

function verdictOf({ order, winner }: Checked, name: string): string {
  if (winner === "both") return "The two have the same distribution.";
  if (winner === "neither") return `Not every ${INVESTORS[order]} agrees.`;
  return `Every ${INVESTORS[order]} prefers ${winner === "x" ? name : "the benchmark"}.`;
}

/** How far the portfolio is from second-order dominance, and whether that could be chance. */
function shortfallOf({ gap, pValue }: Checked, name: string, format: Format, period: string): string {
  const noise =
    pValue === null
      ? ""
      : ` That ${pValue < SIGNIFICANCE ? "is unlikely to be" : "could be"} noise (p = ${show(pValue)}).`;
  return ` To win over every risk-averse investor, ${name} needs ${show(gap, format)} more each ${period}.${noise}`;
}

function dominanceFindings(
  { name: given, comparisons, curves, table }: CheckStudy,
  description: Description,
): Findings {
  const format = returnFormat(description);
  const name = description.names.includes(given) ? given : "the portfolio";
  const decided = comparisons.find(({ winner }) => winner !== "neither");
  const second = comparisons[1];
  const [header, ...rows] = table;
  return {
    title: "Dominance check",
    tone: decided && decided.winner !== "y" ? "success" : "warning",
    sentence:
      (decided
        ? `${verdictOf(decided, name).slice(0, -1)} (${decided.order}).`
        : "Neither dominates in any order: investors disagree.") +
      (second.gap > 0 ? shortfallOf(second, name, format, description.period) : ""),
    sections: [
      {
        title: "Verdicts",
        header: ["Order", "Verdict", "p-value"],
        rows: comparisons.map((checked) => [checked.order, verdictOf(checked, name), checked.pValue ?? ""]),
        formats: ["general"],
        shown: "table",
      },
      ...curves.flatMap((each, k) =>
        curveSections(each, [name === given ? name : "Portfolio", "Benchmark"], format, comparisons[k].failures).slice(
          0,
          each.order === "FSD" ? 1 : 2,
        ),
      ),
      {
        title: "Gaps",
        header: header.map(String),
        rows,
        formats: ["general", "general", format, format, format, format, format, "general"],
        shown: "table",
      },
    ],
  };
}
