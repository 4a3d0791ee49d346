import type { ReactElement } from "react";
import { ChoiceField, TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { useSession, useSettings } from "../../session";
import { StudyRunner } from "../../study/StudyRunner";
import { optimizeStudy } from "./study";

export function OptimizeTab(): ReactElement {
  const { settings } = useSession();
  const [, bind] = useSettings("optimize");
  return (
    <>
      <Hint>Finds the best portfolio that dominates the benchmark.</Hint>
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
