import type { ReactElement } from "react";
import { ChoiceField, SSD_OR_FSD, TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { ProblemNotice } from "../../components/ProblemNotice";
import { RangeField } from "../../components/RangeField";
import { useSession, useSettings } from "../../session";
import { StudyForm } from "../../study/StudyForm";
import { MandateFields } from "../MandateFields";
import { meaningOfEpsilon } from "./meaning";
import { sweepStudy } from "./study";

/** A workbook from the first release may have bounds for this tab that differ from the study's. */
function OwnBounds(): ReactElement | null {
  const [{ min, max }] = useSettings("sweep");
  const own = [min && `a minimum weight of ${min}`, max && `a maximum weight of ${max}`].filter(Boolean);
  if (own.length === 0) return null;
  const fix = { label: "Use the study's bounds", changes: { sweep: { min: "", max: "" } } };
  return (
    <ProblemNotice problem={{ text: `This tab was saved with ${own.join(" and ")}, which it keeps.`, fixes: [fix] }} />
  );
}

export function SweepTab(): ReactElement {
  const { settings, reading } = useSession();
  const [sweep, bind] = useSettings("sweep");
  const description = reading.state === "read" ? reading.description : null;
  const robust = sweep.robust || (description?.isBenchmarkASeries ? "probabilities" : "returns");
  return (
    <StudyForm actions={[{ label: "Run sweep", define: () => sweepStudy(settings, robust) }]}>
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
      <MandateFields more={sweep.more} />
      <OwnBounds />
      <Folded title="More options" holdsFault={Boolean(bind("floor").fault)}>
        {robust === "probabilities" && (
          <TextField label="Floor on each probability" placeholder="0" {...bind("floor")} />
        )}
        <TextField label="Options" hint="As in a formula, such as solver=highs." {...bind("more")} />
      </Folded>
    </StudyForm>
  );
}
