import type { Description } from "../../../src/formulas/describe";
import type { OptimizeStudy } from "../../../src/formulas/optimize";
import { counted } from "../../../src/wording";
import type { Findings } from "../../findings/findings";
import { show } from "../../findings/formats";
import { INVESTORS } from "../../findings/investors";
import { curveSections, HELD, reportSection, returnFormat, weightSections } from "../../findings/sections";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { dataArguments } from "../data/arguments";

export function optimizeStudy({ data, optimize }: Settings): Study {
  const { returns, benchmark, probabilities, limits, benchmarkProbabilities, reading } = dataArguments(data);
  const { order, objective, min, max, seconds, thresholds, more } = optimize;
  const options = optionText(
    {
      objective: objective !== "mean" && objective,
      min,
      max,
      seconds: order === "FSD" && seconds,
      thresholds: order === "SCTSD" && thresholds,
      ...reading,
    },
    more,
  );
  return {
    call: {
      name: "SD.OPTIMIZE",
      args: [returns, benchmark, order, options, probabilities, limits, benchmarkProbabilities],
    },
    size: ({ names }) => ({ rows: names.length, columns: 2 }),
    choices: [
      ["Order", order],
      ["Options", options ?? ""],
    ],
    run: async (args, context) =>
      optimizeFindings(await context.engine.run("studyOptimize", args, context.options), context.description),
  };
}

export function optimizeFindings(result: OptimizeStudy, description: Description): Findings {
  const { names, weights, mean, benchmarkMean, curves, report } = result;
  const format = returnFormat(description);
  const held = counted(weights.filter((weight) => Math.abs(weight) > HELD).length, "asset");
  return {
    title: `${result.model.order} portfolio`,
    tone: result.isProved ? "success" : "info",
    sentence:
      `Every ${INVESTORS[result.model.order]} likes this portfolio of ${held} at least as well as the benchmark. ` +
      `It averages ${show(mean, format)} a ${description.period}, against ${show(benchmarkMean, format)}.` +
      (result.isProved
        ? ""
        : ` Time ran out before it was proved best: its objective is ${show(result.objective, format)}, and none can pass ${show(result.bound, format)}.`),
    sections: [
      ...weightSections("Weights", names, weights),
      ...curveSections(curves, ["Portfolio", "Benchmark"], format),
      reportSection(report),
    ],
  };
}
