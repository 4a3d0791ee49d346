import { Button, FluentProvider, Subtitle2, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { Buttons } from "../taskpane/components/layout";
import { Notice } from "../taskpane/components/Notice";
import type { Store } from "./store";

interface Props {
  readonly store: Store;
  readonly isDark: boolean;
}

export function Bar({ store, isDark }: Props): ReactElement {
  const warning = useSyncExternalStore(store.subscribe, store.warning);
  const startOver = (): void => {
    if (confirm("Replace this workbook with the sample? Its sheets will be lost."))
      void store.clear().then(() => location.reload());
  };
  return (
    <FluentProvider
      theme={isDark ? webDarkTheme : webLightTheme}
      applyStylesToPortals={false}
      style={{ padding: "6px 12px" }}
    >
      <Buttons>
        <img src="assets/icon-64.png" alt="" width={24} height={24} />
        <Subtitle2 as="h1" style={{ flexGrow: 1 }}>
          Stochastic Dominance playground
        </Subtitle2>
        <Button size="small" onClick={startOver}>
          Start over
        </Button>
      </Buttons>
      {warning && <Notice tone="warning">{warning}</Notice>}
    </FluentProvider>
  );
}
