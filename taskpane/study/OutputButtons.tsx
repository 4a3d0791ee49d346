import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { messageOf } from "../../src/errors";
import { Buttons, Hint } from "../components/layout";
import { Notice } from "../components/Notice";
import { useSession } from "../session";
import { insertFormula, writeToSheet } from "./outputs";
import type { Outcome } from "./useStudy";

export function OutputButtons({ outcome }: { readonly outcome: Outcome }): ReactElement {
  const { workbook } = useSession();
  const [state, setState] = useState<{ isBusy?: boolean; done?: string; failure?: string }>({});

  function perform(output: typeof writeToSheet): void {
    setState({ isBusy: true });
    output(workbook, outcome).then(
      (done) => setState({ done }),
      (error: unknown) => setState({ failure: `Nothing was written. ${messageOf(error)}` }),
    );
  }

  return (
    <>
      <Buttons>
        <Button disabledFocusable={state.isBusy} onClick={() => perform(writeToSheet)}>
          Write to sheet
        </Button>
        <Button disabledFocusable={state.isBusy} onClick={() => perform(insertFormula)}>
          Insert formula
        </Button>
        <span role="status">{state.done && <Hint>{state.done}</Hint>}</span>
      </Buttons>
      {state.failure && <Notice tone="error">{state.failure}</Notice>}
    </>
  );
}
