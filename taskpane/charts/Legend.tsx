import { tokens } from "@fluentui/react-components";
import type { CSSProperties, ReactElement } from "react";

export interface Key {
  readonly label: string;
  readonly color: string;
  readonly shape: "line" | "dot" | "box" | "band" | "rule";
}

function swatchOf({ shape, color }: Key): CSSProperties {
  return {
    line: { width: 14, height: 2, background: color },
    dot: { width: 9, height: 9, borderRadius: "50%", background: color },
    box: { width: 10, height: 10, background: color },
    band: { width: 14, height: 10, background: color, opacity: 0.3 },
    rule: { height: 12, borderLeft: `2px dashed ${color}` },
  }[shape];
}

export function Legend({ keys }: { readonly keys: readonly Key[] }): ReactElement {
  return (
    <ul
      aria-label="Legend"
      style={{
        display: "flex",
        flexWrap: "wrap",
        justifyContent: "center",
        gap: "0 12px",
        margin: 0,
        padding: 0,
        fontSize: tokens.fontSizeBase200,
      }}
    >
      {keys.map((key, k) => (
        <li key={k} style={{ display: "flex", alignItems: "center", gap: 4, overflowWrap: "anywhere" }}>
          <span style={{ ...swatchOf(key), flexShrink: 0, forcedColorAdjust: "none" }} />
          {key.label}
        </li>
      ))}
    </ul>
  );
}
