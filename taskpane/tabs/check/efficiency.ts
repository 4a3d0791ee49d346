import type { Description } from "../../../src/formulas/describe";
import type { EfficiencyStudy } from "../../../src/formulas/efficiency";
import type { Findings } from "../../findings/findings";
import { show } from "../../findings/formats";
import { INVESTORS } from "../../findings/investors";
import { curveSections, reportSection, returnFormat, weightSections } from "../../findings/sections";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { equallyLikelyArguments } from "../data/arguments";

const STATISTIC_ROWS = 8;

export function efficiencyStudy({ data, check: { order, delta } }: Settings): Study {
  const { returns, benchmark, reading } = equallyLikelyArguments(data);
  const options = optionText({ delta: order === "SSD" && delta, ...reading });
  return {
    call: { name: "SD.EFFICIENCY", args: [returns, benchmark, order, options] },
    size: ({ names }) => ({ rows: names.length + STATISTIC_ROWS, columns: 2 }),
    choices: [
      ["Order", order],
      ["Options", options ?? ""],
    ],
    run: async (args, context) =>
      efficiencyFindings(await context.engine.run("studyEfficiency", args, context.options), context.description),
  };
}

function sentenceOf({ order, delta, rival, theta }: EfficiencyStudy, description: Description): string {
  const format = returnFormat(description);
  if (!rival) {
    return delta
      ? `The benchmark is δ-efficient: no portfolio that dominates it gains ${show(delta, format)} over all the rows together.`
      : `The benchmark is efficient: there is no portfolio that every ${INVESTORS[order]} would rather hold.`;
  }
  const gain =
    theta.objective > 0
      ? `gains ${show(theta.objective, format)} a ${description.period}`
      : "has the same mean with less risk";
  return `The benchmark is inefficient: every ${INVESTORS[order]} prefers the portfolio below, which ${gain}.`;
}

function efficiencyFindings(result: EfficiencyStudy, description: Description): Findings {
  const { rival, statistics, report } = result;
  const format = returnFormat(description);
  return {
    title: "Efficiency",
    tone: rival ? "warning" : "success",
    sentence: sentenceOf(result, description),
    sections: [
      ...(rival
        ? [
            ...weightSections("Dominating portfolio", rival.names, rival.weights),
            ...curveSections(rival.curves, ["Portfolio", "Benchmark"], format),
          ]
        : []),
      {
        title: "Statistics",
        header: ["Item", "Value"],
        rows: statistics,
        formats: ["general", format],
        shown: "table",
      },
      reportSection(report),
    ],
  };
}
