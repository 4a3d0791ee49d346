import { MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

interface Props {
  readonly tone: "success" | "warning" | "info" | "error";
  readonly children: ReactNode;
}

export function Notice({ tone, children }: Props): ReactElement {
  return (
    <MessageBar intent={tone} layout="multiline" role={tone === "error" ? "alert" : "status"}>
      <MessageBarBody style={{ overflowWrap: "anywhere" }}>{children}</MessageBarBody>
    </MessageBar>
  );
}
