import {
  Body1Strong,
  Button,
  Dialog,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  DialogTrigger,
} from "@fluentui/react-components";
import { ArrowMaximize16Regular, Dismiss20Regular } from "@fluentui/react-icons";
import { lazy, memo, type ReactElement, Suspense } from "react";
import type { Chart, Section } from "../../src/studies/findings";
import { Figures } from "./Figures";
import { Folded, Hint } from "./layout";

const SectionChart = lazy(() =>
  import(/* webpackChunkName: "charts" */ "../charts/SectionChart").catch(() => ({
    default: (): ReactElement => <Hint>The chart could not be loaded.</Hint>,
  })),
);

function LargerView({ section, chart }: { readonly section: Section; readonly chart: Chart }): ReactElement {
  const close = (
    <DialogTrigger action="close">
      <Button appearance="subtle" aria-label="Close" icon={<Dismiss20Regular />} />
    </DialogTrigger>
  );
  return (
    <Dialog>
      <DialogTrigger disableButtonEnhancement>
        <Button
          size="small"
          appearance="subtle"
          icon={<ArrowMaximize16Regular />}
          aria-label={`Enlarge ${section.title}`}
          title="Enlarge"
        />
      </DialogTrigger>
      <DialogSurface style={{ maxWidth: "min(100vw, 1100px)", padding: 12 }}>
        <DialogBody>
          <DialogTitle action={close}>{section.title}</DialogTitle>
          <DialogContent>
            {section.note && <Hint>{section.note}</Hint>}
            <Suspense>
              <SectionChart section={section} chart={chart} isLarge />
            </Suspense>
          </DialogContent>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

/** Drawing is slow, and a section does not change while fields are typed in. */
export const SectionView = memo(function SectionView({ section }: { readonly section: Section }): ReactElement {
  const { title, note, chart, shown } = section;
  if (shown === "folded") {
    return (
      <Folded title={title}>
        {note && <Hint>{note}</Hint>}
        <Figures section={section} />
      </Folded>
    );
  }
  return (
    <section aria-label={title} style={{ display: "flex", flexDirection: "column", gap: 4 }}>
      <div style={{ display: "flex", alignItems: "center", justifyContent: "space-between" }}>
        <Body1Strong as="h3" style={{ margin: 0 }}>
          {title}
        </Body1Strong>
        {chart && <LargerView section={section} chart={chart} />}
      </div>
      {chart ? (
        <Suspense>
          <SectionChart section={section} chart={chart} />
        </Suspense>
      ) : (
        <Figures section={section} />
      )}
      {note && <Hint>{note}</Hint>}
    </section>
  );
});
