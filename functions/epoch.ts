// Whether the workbook counts its dates from 1904. Excel has no released property for that, but DATE() tells.
import { serialOf } from "../src/cells/values/calendar";

/** Excel holds back its answer while a cell is being edited, so a formula waits no longer than this. */
const PATIENCE = 1000;

const FROM_1904 = { epoch: "1904" };

let asked: Promise<boolean> | undefined;
let waited: Promise<boolean | undefined> | undefined;
let known: boolean | undefined;
let wasGuessed = false;

async function ask(): Promise<boolean> {
  await Office.onReady();
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const date = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    known = date.value < serialOf(2000, 1, 1);
    if (known && wasGuessed) context.workbook.application.calculate("Full");
    await context.sync();
    return known;
  });
}

/** Excel is asked once, and again only if it refused. */
export function isFrom1904(): Promise<boolean> {
  asked ??= ask().catch((error: unknown) => {
    asked = undefined;
    throw error;
  });
  return asked;
}

/** The options that the workbook implies. If they come too late for a formula, the workbook is calculated again. */
export async function workbookOptions(isHurried: boolean): Promise<Record<string, string> | undefined> {
  if (known === undefined && !isHurried) {
    const answer = isFrom1904().catch(() => undefined);
    waited ??= Promise.race([answer, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE))]);
    await waited;
    wasGuessed ||= known === undefined;
  }
  return known ? FROM_1904 : undefined;
}
