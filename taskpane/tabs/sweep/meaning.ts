import type { Description } from "../../../src/studies/description";
import { figure } from "../../../src/wording";
import type { Settings } from "../../settings/settings";

/** One line on what a radius allows, in the terms of the user's own table. */
export function meaningOfEpsilon(
  robust: string,
  { units, input }: Settings["data"],
  description: Description | null,
): string {
  const period = description?.period ?? "period";
  if (robust === "probabilities") {
    const share = description
      ? `, the weight of ${figure(description.rows * 0.05, 2)} of your ${description.rows} ${period}s,`
      : "";
    return `ε = 0.1 lets 5% of the probability${share} move to wherever it hurts most.`;
  }
  const inCells = input === "prices" ? "" : ` (${units === "percent" ? "1" : "0.01"} in your cells)`;
  return `ε = 0.01 lets the errors in all your returns add up to 1 percentage point${inCells}, in whichever ${period}s hurt most.`;
}
