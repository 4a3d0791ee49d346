import { Body1Strong } from "@fluentui/react-components";
import { lazy, type ReactElement, type ReactNode, Suspense } from "react";
import type { Findings, Section } from "../findings/findings";
import { Figures } from "./Figures";
import { Folded, Hint, Stack } from "./layout";
import { Notice } from "./Notice";

const SectionChart = lazy(() =>
  import(/* webpackChunkName: "charts" */ "./SectionChart").catch(() => ({
    default: (): ReactElement => <Hint>The chart could not be loaded.</Hint>,
  })),
);

function SectionView({ section }: { readonly section: Section }): ReactElement {
  const { title, chart, shown } = section;
  if (shown === "folded") {
    return (
      <Folded title={title}>
        <Figures section={section} />
      </Folded>
    );
  }
  return (
    <section aria-label={title}>
      <Body1Strong as="h3" block style={{ marginBottom: 4 }}>
        {title}
      </Body1Strong>
      {chart && shown !== "table" && (
        <Suspense>
          <SectionChart section={section} chart={chart} />
        </Suspense>
      )}
      {shown !== "chart" && <Figures section={section} />}
    </section>
  );
}

/** `children` are the actions, which come straight after the opening sentence. */
export function FindingsView({
  findings,
  children,
}: {
  readonly findings: Findings;
  readonly children?: ReactNode;
}): ReactElement {
  return (
    <Stack>
      <Notice tone={findings.tone}>{findings.sentence}</Notice>
      {children}
      {findings.sections.map(
        (section, k) => section.shown !== "no" && section.rows.length > 0 && <SectionView key={k} section={section} />,
      )}
    </Stack>
  );
}
