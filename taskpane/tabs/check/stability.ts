import type { Description } from "../../../src/formulas/describe";
import type { StabilityStudy } from "../../../src/formulas/stability";
import type { Findings } from "../../findings/findings";
import { show } from "../../findings/formats";
import { reportSection, returnFormat } from "../../findings/sections";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { equallyLikelyArguments } from "../data/arguments";

export function stabilityStudy({ data, check }: Settings): Study {
  const { returns, benchmark, reading } = equallyLikelyArguments(data);
  const options = optionText({ scenario: check.scenarios === "given" ? check.scenario : check.scenarios, ...reading });
  return {
    call: { name: "SD.STABILITY", args: [returns, benchmark, check.delta.trim() || null, options] },
    size: () => ({ rows: 1, columns: 1 }),
    choices: [
      ["δ", check.delta],
      ["Options", options ?? ""],
    ],
    run: async (args, context) =>
      stabilityFindings(await context.engine.run("studyStability", args, context.options), context.description),
  };
}

function sentenceOf(
  { radius, lowerBound, scenario, status, witness }: StabilityStudy,
  description: Description,
): string {
  if (radius === 0)
    return "The benchmark is inefficient as the data stands, so its stability γ is 0. The shifts below give a portfolio that dominates it.";
  const format = returnFormat(description);
  const where = scenario === null ? "no return" : `the returns of one row, ${witness[scenario + 2][0]},`;
  const less =
    status === "optimal"
      ? "Nothing less does."
      : lowerBound === null
        ? "A smaller change may exist."
        : `A change under ${show(lowerBound, format)} cannot.`;
  return `The benchmark is efficient, but changing ${where} by ${scenario === null ? "more than" : "at most"} γ = ${show(radius, format)} makes it inefficient. ${less}`;
}

function stabilityFindings(result: StabilityStudy, description: Description): Findings {
  const { names, rival, tested, witness, report } = result;
  const [header, , ...scenarios] = witness;
  const shifts = names
    .map((name, i): [string, number] => [name, rival[i] - tested[i]])
    .filter(([, shift]) => Math.abs(shift) > 1e-9);
  return {
    title: "Stability",
    tone: result.radius === 0 ? "warning" : "info",
    sentence: sentenceOf(result, description),
    sections: [
      {
        title: "How the rival shifts the benchmark's weights",
        header: ["Asset", "Shift"],
        rows: shifts.sort((a, b) => b[1] - a[1]),
        formats: ["general", "percent"],
        chart: { kind: "bars", yTitle: "Change in weight" },
        shown: "chart",
      },
      {
        title: "Weights",
        header: ["Asset", "Benchmark", "Rival"],
        rows: names.map((name, i) => [name, tested[i], rival[i]]),
        formats: ["general", "percent"],
        shown: "folded",
      },
      reportSection(report),
      {
        title: "Perturbed returns",
        header: header.map(String),
        rows: result.radius > 0 ? scenarios : [],
        formats: ["general", returnFormat(description)],
        shown: "no",
      },
    ],
  };
}
