import { BadInput } from "../../src/errors";
import type { Section } from "../../src/studies/findings";
import { formulaText } from "../workbook/call";
import type { Workbook } from "../workbook/port";
import { addressOn } from "../workbook/references";
import type { Choice } from "./study";
import { toSheet } from "./to-sheet";
import type { Outcome } from "./useStudy";

/** Excel takes no longer formula. */
const MOST_FORMULA_CHARACTERS = 8192;

/** What a result was worked out from. */
export function inputsOf({ study, settings: { data }, description }: Outcome): Choice[] {
  const choices: Choice[] = [
    ["Data", `${data.returns}, read as ${description.summary}`],
    ["Benchmark range", data.benchmarkKind === "range" ? data.benchmarkRange : ""],
    ["Probabilities", data.probabilities],
    ["Benchmark probabilities", data.benchmarkProbabilities],
    ["From", data.from],
    ["To", data.to],
    ...study.choices,
  ];
  return choices.filter(([, value]) => value.trim() !== "");
}

/** Each of these gives a line that says what was done. */
export async function writeToSheet(workbook: Workbook, outcome: Outcome): Promise<string> {
  const { study, findings } = outcome;
  const inputs: Section = {
    title: "Inputs and settings",
    header: ["Item", "Value"],
    rows: [...inputsOf(outcome), ...(study.size ? [["Formula", formulaText(study.call, workbook.formulaPrefix)]] : [])],
    formats: ["general"],
    shown: "no",
  };
  return `Written to the sheet ${await workbook.addSheet(toSheet(findings, inputs, workbook.drawsCharts))}.`;
}

export async function insertFormula(workbook: Workbook, { study, description }: Outcome): Promise<string> {
  const formula = formulaText(study.call, workbook.formulaPrefix);
  if (formula.length > MOST_FORMULA_CHARACTERS)
    throw new BadInput(
      "The portfolio has too many holdings to fit in a formula. Write it to a sheet, and pick that range.",
    );
  const address = await workbook.insertAtCursor(formula, study.size?.(description) ?? { rows: 1, columns: 1 });
  if (address) return `Inserted at ${address}.`;
  const sheet = await workbook.addSheet({
    name: study.call.name,
    cells: [[{ formula }]],
    styles: [],
    charts: [],
    columnWidths: [24],
  });
  return `There was no room at the cursor, so it is at ${addressOn(sheet, "A1")}.`;
}
