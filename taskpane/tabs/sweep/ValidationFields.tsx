import type { ReactElement } from "react";
import { counted } from "../../../src/wording";
import { ChoiceField, TextField } from "../../components/fields";
import { Columns } from "../../components/layout";
import { useSession, useSettings } from "../../session";
import type { SweepDesign } from "./design";

/** How each ε is tried on rows that its fit has not seen. */
export function ValidationFields({ design: { validation, usual } }: { readonly design: SweepDesign }): ReactElement {
  const { update } = useSession();
  const [, bind] = useSettings("sweep");
  return (
    <>
      <ChoiceField
        label="Test on unseen rows"
        hint={validation === "walk" ? "Fit on past rows, hold through the next, and repeat." : undefined}
        choices={[
          ["walk", "Walk forward"],
          ["holdout", "Hold out the last rows"],
          ["none", "No test"],
        ]}
        {...bind("validation")}
        value={validation}
      />
      {validation === "walk" && (
        <Columns>
          <TextField label="Fit on" placeholder={usual ? counted(usual.window, "row") : ""} {...bind("window")} />
          <TextField label="Hold for" placeholder={usual ? counted(usual.hold, "row") : ""} {...bind("hold")} />
        </Columns>
      )}
      {validation === "holdout" && (
        <TextField
          label="Rows held out"
          placeholder="None"
          {...bind("holdout")}
          // Clearing a stored holdout must not switch the test, and take this field away, in mid-edit.
          onChange={(holdout) => update("sweep", { validation, holdout })}
        />
      )}
    </>
  );
}
