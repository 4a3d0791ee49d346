import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  stack: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalM, minWidth: 0 },
  columns: {
    display: "grid",
    gridAutoFlow: "column",
    gridAutoColumns: "minmax(0, 1fr)",
    gap: tokens.spacingHorizontalS,
    alignItems: "start",
  },
  buttons: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS, alignItems: "center" },
  hint: { color: tokens.colorNeutralForeground3 },
  foldButton: { paddingInline: 0, minHeight: "28px" },
  foldPanel: { marginInline: 0, paddingTop: tokens.spacingVerticalS },
});

interface Props {
  readonly children: ReactNode;
}

export function Stack({ children }: Props): ReactElement {
  return <div className={useStyles().stack}>{children}</div>;
}

/** Fields side by side, in equal widths. */
export function Columns({ children }: Props): ReactElement {
  return <div className={useStyles().columns}>{children}</div>;
}

export function Buttons({ children }: Props): ReactElement {
  return <div className={useStyles().buttons}>{children}</div>;
}

export function Hint({ children }: Props): ReactElement {
  return <Caption1 className={useStyles().hint}>{children}</Caption1>;
}

/** Content that most users can skip. */
export function Folded({ title, children }: Props & { readonly title: string }): ReactElement {
  const styles = useStyles();
  return (
    <Accordion collapsible>
      <AccordionItem value={title}>
        <AccordionHeader button={{ className: styles.foldButton }}>{title}</AccordionHeader>
        <AccordionPanel className={styles.foldPanel}>
          <Stack>{children}</Stack>
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}
