import { Link, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../src/wording";
import type { HostServices } from "../workbook/port";
import { useFormulas } from "./useFormulas";

const useStyles = makeStyles({
  footer: {
    display: "flex",
    gap: tokens.spacingHorizontalM,
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  link: { fontSize: tokens.fontSizeBase200 },
});

interface Props {
  readonly host: HostServices | undefined;
  readonly onShow: (view: "Formulas" | "Help") => void;
}

function FormulaStatus({ host }: { readonly host: HostServices }): ReactElement {
  const { running, failing = [] } = useFormulas(host);
  const parts = [
    ...(failing.length > 0 ? [counted(failing.length, "failing formula")] : []),
    ...(running.length > 0 ? [`${running.length.toLocaleString("en-US")} running`] : []),
  ];
  return <span style={{ fontWeight: failing.length > 0 ? 600 : undefined }}>{parts.join(", ") || "Formulas"}</span>;
}

export function Footer({ host, onShow }: Props): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.footer}>
      {host && (
        <Link className={styles.link} onClick={() => onShow("Formulas")}>
          <FormulaStatus host={host} />
        </Link>
      )}
      <Link className={styles.link} style={{ marginLeft: "auto" }} onClick={() => onShow("Help")}>
        Help
      </Link>
    </div>
  );
}
