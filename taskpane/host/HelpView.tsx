import { Body1, Button, Field, Link, Spinner, Textarea } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { messageOf } from "../../src/errors";
import { counted } from "../../src/wording";
import { Buttons, Stack } from "../components/layout";
import { Notice } from "../components/Notice";
import type { HostServices } from "../workbook/port";

const PAGES = {
  "The pane": "docs/pane.html",
  Formulas: "docs/formulas.html",
  "The whole manual": "manual.html",
  Support: "docs/support.html",
  Privacy: "docs/privacy.html",
};

function SelfCheck({ host }: { readonly host: HostServices }): ReactElement {
  const [state, setState] = useState<{ isBusy?: boolean; failure?: string; failed?: number; text?: string }>({});
  const run = (): void => {
    setState({ isBusy: true });
    host.selfCheck().then(
      ({ host: about, results }) => {
        const lines = results.map(({ name, passes, finding }) => `${passes ? "Pass" : "FAIL"}: ${name}: ${finding}`);
        setState({ failed: results.filter(({ passes }) => !passes).length, text: [about, "", ...lines].join("\n") });
      },
      (error: unknown) => setState({ failure: messageOf(error) }),
    );
  };
  return (
    <>
      <Body1>
        The self-check tries a few formulas and a chart on a new sheet, and then removes it. It reads none of your data.
      </Body1>
      <Buttons>
        <Button disabledFocusable={state.isBusy} onClick={run}>
          Run the self-check
        </Button>
        {state.isBusy && <Spinner size="tiny" aria-label="Checking" />}
      </Buttons>
      {state.failure && <Notice tone="error">{state.failure}</Notice>}
      {state.text && (
        <>
          <Notice tone={state.failed ? "warning" : "success"}>
            {state.failed ? `${counted(state.failed, "check")} failed.` : "Every check passed."}
          </Notice>
          <Field label="Results, to copy">
            <Textarea
              readOnly
              rows={16}
              resize="vertical"
              value={state.text}
              onFocus={({ target }) => target.select()}
            />
          </Field>
        </>
      )}
    </>
  );
}

export function HelpView({ host }: { readonly host: HostServices | undefined }): ReactElement {
  return (
    <Stack>
      {Object.entries(PAGES).map(([title, href]) => (
        <Link key={href} href={href} target="_blank">
          {title}
        </Link>
      ))}
      {host && <SelfCheck host={host} />}
    </Stack>
  );
}
