import type { Section } from "../findings/findings";
import { toSheet } from "../findings/to-sheet";
import { formulaText } from "../workbook/call";
import type { Workbook } from "../workbook/port";
import { addressOn } from "../workbook/references";
import type { Outcome } from "./useStudy";

function inputsOf({ study, data, description }: Outcome, formula: string): Section {
  const benchmark = { range: data.benchmarkRange, column: data.benchmarkColumn }[data.benchmarkKind] ?? "Equal weights";
  const rows = [
    ["Returns", data.returns],
    ["Benchmark", benchmark],
    ["Probabilities", data.probabilities],
    ["Benchmark probabilities", data.benchmarkProbabilities],
    ["Limits", data.limits],
    ["Read as", description.summary],
    ...study.choices,
    ["Formula", formula],
  ];
  return {
    title: "Inputs and settings",
    header: ["Item", "Value"],
    rows: rows.filter(([, value]) => value !== ""),
    formats: ["general"],
    shown: "no",
  };
}

/** Each of these gives a line that says what was done. */
export async function writeToSheet(workbook: Workbook, outcome: Outcome): Promise<string> {
  const inputs = inputsOf(outcome, formulaText(outcome.study.call, workbook.formulaPrefix));
  return `Written to the sheet ${await workbook.addSheet(toSheet(outcome.findings, inputs, workbook.drawsCharts))}.`;
}

export async function insertFormula(workbook: Workbook, { study, description }: Outcome): Promise<string> {
  const formula = formulaText(study.call, workbook.formulaPrefix);
  const address = await workbook.insertAtCursor(formula, study.size(description));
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
