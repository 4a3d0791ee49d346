import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { Notice } from "../taskpane/components/Notice";
import type { FailureLog } from "./failures";

const MOST_SHOWN = 20;

/** Under the sheet: why each failing formula fails. */
export function Messages({
  failures,
  isDark,
}: {
  readonly failures: FailureLog;
  readonly isDark: boolean;
}): ReactElement {
  const shown = useSyncExternalStore(failures.subscribe, failures.current);
  return (
    <FluentProvider theme={isDark ? webDarkTheme : webLightTheme} style={{ maxHeight: 130, overflowY: "auto" }}>
      {shown
        .slice(-MOST_SHOWN)
        .reverse()
        .map(({ address, code, message }) => (
          <Notice key={address} tone="error">
            <b>{address}</b> {code} {message}
          </Notice>
        ))}
    </FluentProvider>
  );
}
