import type { ReactElement } from "react";
import { ChoiceField, type Choices, TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { INVESTORS } from "../../findings/investors";
import { useSession, useSettings } from "../../session";
import { StudyRunner } from "../../study/StudyRunner";
import { optimizeStudy } from "./study";

const ORDER_CHOICES: Choices = [
  ["FSD", "FSD: first order"],
  ["SSD", "SSD: second order"],
  ["TSD", "TSD: third order"],
  ["SCTSD", "SCTSD: third order, on a grid"],
  ["DARA", "DARA: falling risk aversion"],
  ["MV", "MV: no more variance"],
];

export function OptimizeTab(): ReactElement {
  const { settings } = useSession();
  const [{ order }, bind] = useSettings("optimize");
  return (
    <>
      <Hint>Finds the best portfolio that dominates the benchmark.</Hint>
      <ChoiceField
        label="Order"
        hint={
          order === "MV" ? "Markowitz's portfolio, for comparison." : `No ${INVESTORS[order]} may prefer the benchmark.`
        }
        choices={ORDER_CHOICES}
        {...bind("order")}
      />
      {order === "FSD" && (
        <TextField
          label="Seconds to search"
          hint="Then the best portfolio found is shown, with a bound."
          {...bind("seconds")}
        />
      )}
      {order === "SCTSD" && (
        <TextField label="Thresholds" placeholder="The benchmark's own returns" {...bind("thresholds")} />
      )}
      <ChoiceField
        label="Objective"
        choices={[
          ["mean", "Highest mean"],
          ["margin", "Widest margin of dominance"],
        ]}
        {...bind("objective")}
      />
      <Columns>
        <TextField label="Least weight" placeholder="0" {...bind("min")} />
        <TextField label="Greatest weight" placeholder="1" {...bind("max")} />
      </Columns>
      <Folded title="More options">
        <TextField label="Options" placeholder="solver=highs; seconds=10" {...bind("more")} />
      </Folded>
      <StudyRunner action="Solve" study={() => optimizeStudy(settings)} />
    </>
  );
}
