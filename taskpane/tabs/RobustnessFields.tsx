import type { ReactElement } from "react";
import { loneNumber } from "../../src/cells/values/numbers";
import { ChoiceField, TextField } from "../components/fields";
import { useSession, useSettings } from "../session";
import { isAuto } from "../settings/checks";
import { meaningOfEpsilon } from "./meaning";
import { KIND_CHOICES, kindOf } from "./robustness";

/** The errors to allow for. They are one setting, shown on Optimize and Backtest. `hint` says what the tab does with it. */
export function RobustnessFields({ hint }: { readonly hint?: string }): ReactElement {
  const { data } = useSession().settings;
  const [{ kind: stored, epsilon }, bind] = useSettings("robustness");
  const kind = kindOf(stored);
  return (
    <>
      <ChoiceField
        label="What may be wrong"
        hint={kind && hint}
        choices={[["", "Nothing"], ...KIND_CHOICES]}
        {...bind("kind")}
      />
      {kind && (
        <TextField
          label="ε"
          hint={
            isAuto(epsilon)
              ? "The smallest ε that has dominated on unseen rows, or else the closest. Or type a number."
              : `${meaningOfEpsilon(kind, data, null, loneNumber(epsilon))} Type auto to choose it by its record.`
          }
          {...bind("epsilon")}
        />
      )}
      {kind === "probabilities" && <TextField label="Floor on each probability" placeholder="0" {...bind("floor")} />}
    </>
  );
}
