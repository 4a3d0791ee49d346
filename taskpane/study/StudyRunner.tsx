import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import type { Progress } from "../../src/solver/run";
import { figure } from "../../src/wording";
import { FindingsView } from "../components/FindingsView";
import { Buttons, Hint, Stack } from "../components/layout";
import { Notice } from "../components/Notice";
import { OutputButtons } from "./OutputButtons";
import type { Study } from "./study";
import { useStudy } from "./useStudy";

function progressText({ fraction, best, bound }: Progress): string {
  const known = Object.entries({ "Best so far": best, Bound: bound }).filter(([, value]) => Number.isFinite(value));
  if (known.length > 0) return known.map(([name, value]) => `${name} ${figure(Number(value), 5)}`).join(". ");
  return fraction === undefined ? "Working…" : `${Math.floor(100 * fraction)}% done`;
}

interface Props {
  readonly action: string;
  /** Makes the study from the form, or throws to say what is wrong with the form. */
  readonly study: () => Study;
}

/** The button that runs a study, and all that follows: progress, errors, findings and ways to keep them. */
export function StudyRunner({ action, study }: Props): ReactElement {
  const { progress, outcome, failure, wasCancelled, start, cancel } = useStudy();
  const top = useRef<HTMLDivElement>(null);
  const hasAnswer = outcome !== null || failure !== null;
  useEffect(() => {
    if (hasAnswer) top.current?.scrollIntoView({ block: "start" });
  }, [hasAnswer]);

  return (
    <div ref={top} style={{ scrollMarginTop: 12, minHeight: hasAnswer ? "60vh" : undefined }}>
      <Stack>
        <Buttons>
          <Button appearance="primary" disabledFocusable={progress !== null} onClick={() => start(study)}>
            {action}
          </Button>
          {progress && <Button onClick={cancel}>Cancel</Button>}
          {wasCancelled && <Hint>{outcome ? "Cancelled. What was finished is below." : "Cancelled."}</Hint>}
        </Buttons>
        {progress && (
          <Field hint={progressText(progress)}>
            <ProgressBar aria-label="Progress" value={progress.fraction} />
          </Field>
        )}
        {failure && <Notice tone="error">{failure}</Notice>}
        {outcome && (
          <FindingsView findings={outcome.findings}>{!progress && <OutputButtons outcome={outcome} />}</FindingsView>
        )}
      </Stack>
    </div>
  );
}
