import type { Description } from "../../../src/formulas/describe";
import type { Landscape } from "../../../src/formulas/landscape";
import type { OptimizeStudy } from "../../../src/formulas/optimize";
import { counted } from "../../../src/wording";
import type { Findings, Section } from "../../findings/findings";
import { type Format, show } from "../../findings/formats";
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
    async run(args, { engine, description, options: runOptions, showPartial }) {
      const findings = optimizeFindings(await engine.run("studyOptimize", args, runOptions), description);
      showPartial(findings);
      const landscape = landscapeSection(
        await engine.run("studyLandscape", args, runOptions),
        returnFormat(description),
      );
      return { ...findings, sections: findings.sections.toSpliced(-1, 0, landscape) };
    },
  };
}

/** The frontier is the first series, and each portfolio has a series of one point. */
function landscapeSection({ frontier, marks }: Landscape, format: Format): Section {
  const row = ([deviation, mean]: readonly number[], series: number): (number | "")[] => [
    deviation,
    ...[null, ...marks].map((_, k) => (k === series ? mean : "")),
  ];
  return {
    title: "Mean and deviation",
    header: ["Deviation", "Frontier", ...marks.map(([name]) => name)],
    rows: [...frontier.map((point) => row(point, 0)), ...marks.map(([, point], k) => row(point, k + 1))],
    formats: [format],
    chart: { kind: "points", yTitle: "Mean" },
    shown: "chart",
  };
}

function optimizeFindings(result: OptimizeStudy, description: Description): Findings {
  const { names, weights, mean, benchmarkMean, curves, report } = result;
  const format = returnFormat(description);
  const held = counted(weights.filter((weight) => Math.abs(weight) > HELD).length, "asset");
  return {
    title: `${result.model.order} portfolio`,
    tone: result.isProved ? "success" : "info",
    sentence:
      (result.model.order === "MV"
        ? `This portfolio of ${held} has no more variance than the benchmark. `
        : `Every ${INVESTORS[result.model.order]} likes this portfolio of ${held} at least as well as the benchmark. `) +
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
