import type { ReactElement } from "react";
import { ChoiceField, SSD_OR_FSD, TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { RangeField } from "../../components/RangeField";
import { useSession, useSettings } from "../../session";
import { StudyRunner } from "../../study/StudyRunner";
import { meaningOfEpsilon } from "./meaning";
import { sweepStudy } from "./study";

export function SweepTab(): ReactElement {
  const { settings, reading } = useSession();
  const [sweep, bind] = useSettings("sweep");
  const description = reading.state === "read" ? reading.description : null;
  const robust = sweep.robust || (description?.isBenchmarkASeries ? "probabilities" : "returns");
  return (
    <>
      <Columns>
        <ChoiceField
          label="Distrust the"
          choices={[
            ["returns", "Returns"],
            ["probabilities", "Probabilities"],
          ]}
          {...bind("robust")}
          value={robust}
        />
        <ChoiceField label="Order" choices={SSD_OR_FSD} {...bind("order")} />
      </Columns>
      <Hint>{meaningOfEpsilon(robust, settings.data, description)}</Hint>
      <Columns>
        <ChoiceField
          label="Values of ε"
          choices={[
            ["automatic", "Automatic"],
            ["doubling", "Doubling"],
            ["linear", "Linear"],
            ["range", "From a range"],
          ]}
          {...bind("grid")}
        />
        <TextField label="Rows held out" placeholder="None" {...bind("holdout")} />
      </Columns>
      {(sweep.grid === "doubling" || sweep.grid === "linear") && (
        <Columns>
          {sweep.grid === "doubling" ? (
            <TextField label="First ε after 0" {...bind("first")} />
          ) : (
            <TextField label="Largest ε" {...bind("largest")} />
          )}
          <TextField label="Steps" {...bind("steps")} />
        </Columns>
      )}
      {sweep.order === "FSD" && <TextField label="Seconds to search each ε" {...bind("seconds")} />}
      {sweep.grid === "range" && <RangeField label="Range of ε" {...bind("range")} />}
      <ChoiceField
        label="Objective"
        choices={[
          ["worst", "Highest worst-case mean"],
          ["mean", "Highest mean"],
        ]}
        {...bind("objective")}
      />
      <Folded title="More options">
        <Columns>
          <TextField label="Least weight" placeholder="0" {...bind("min")} />
          <TextField label="Greatest weight" placeholder="1" {...bind("max")} />
        </Columns>
        {robust === "probabilities" && (
          <TextField label="Floor on each probability" placeholder="0" {...bind("floor")} />
        )}
        <TextField label="Options" placeholder="solver=highs; seconds=10" {...bind("more")} />
      </Folded>
      <StudyRunner action="Run sweep" study={() => sweepStudy(settings.data, { ...sweep, robust })} />
    </>
  );
}
