import { MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Buttons } from "./layout";

interface Props {
  readonly tone: "success" | "warning" | "info" | "error";
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ tone, actions, children }: Props): ReactElement {
  return (
    <MessageBar intent={tone} layout="multiline" role={tone === "error" ? "alert" : "status"} data-tone={tone}>
      <MessageBarBody style={{ overflowWrap: "anywhere" }}>
        {children}
        {actions && (
          <div style={{ marginTop: 8 }}>
            <Buttons>{actions}</Buttons>
          </div>
        )}
      </MessageBarBody>
    </MessageBar>
  );
}
