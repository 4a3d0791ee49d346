import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatAt, type Section } from "../findings/findings";
import { show } from "../findings/formats";

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  cell: {
    padding: "4px 6px",
    textAlign: "left",
    verticalAlign: "top",
    fontWeight: "inherit",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  first: { paddingLeft: 0, position: "sticky", left: 0, backgroundColor: tokens.colorNeutralBackground1 },
  head: {
    fontWeight: tokens.fontWeightSemibold,
    borderBottomColor: tokens.colorNeutralStroke1,
    verticalAlign: "bottom",
  },
  right: { textAlign: "right", fontVariantNumeric: "tabular-nums" },
  unbroken: { whiteSpace: "nowrap" },
});

const SHORT_TEXT = 16;

/** A section's table. It scrolls sideways when the pane is too narrow. */
export function Figures({ section }: { readonly section: Section }): ReactElement {
  const styles = useStyles();
  const { title, header, rows } = section;
  const isNumeric = header.map((_, c) => c > 0 && rows.some((row) => typeof row[c] === "number"));
  const classOf = (c: number, text: string, isHead = false): string =>
    mergeClasses(
      styles.cell,
      c === 0 && styles.first,
      isHead && styles.head,
      isNumeric[c] && styles.right,
      text.length <= SHORT_TEXT && styles.unbroken,
    );
  return (
    <div className={styles.scroller} tabIndex={0} role="group" aria-label={title}>
      <table className={styles.table} aria-label={title}>
        <thead>
          <tr>
            {header.map((text, c) => (
              <th key={c} scope="col" className={classOf(c, text, true)}>
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {row.map((value, c) => {
                const text = show(value, formatAt(section, r, c));
                return (
                  <td key={c} className={classOf(c, text)}>
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
