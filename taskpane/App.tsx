import {
  FluentProvider,
  makeStyles,
  Spinner,
  Tab,
  TabList,
  tokens,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { type ComponentType, type ReactElement, type Ref, useImperativeHandle, useState } from "react";
import type { Engine } from "../src/workers/engine";
import { Stack } from "./components/layout";
import { Notice } from "./components/Notice";
import { SessionContext } from "./session";
import type { Settings } from "./settings/settings";
import { useStoredSettings } from "./settings/useStoredSettings";
import { BacktestTab } from "./tabs/backtest/BacktestTab";
import { CheckTab } from "./tabs/check/CheckTab";
import { DataTab } from "./tabs/data/DataTab";
import { useReading } from "./tabs/data/useReading";
import { OptimizeTab } from "./tabs/optimize/OptimizeTab";
import { SweepTab } from "./tabs/sweep/SweepTab";
import { WorstCaseTab } from "./tabs/worst-case/WorstCaseTab";
import type { Workbook } from "./workbook/port";

const TABS: Readonly<Record<string, ComponentType>> = {
  Data: DataTab,
  Check: CheckTab,
  Optimize: OptimizeTab,
  Sweep: SweepTab,
  "Worst case": WorstCaseTab,
  Backtest: BacktestTab,
};

const useStyles = makeStyles({
  pane: { height: "100%", display: "flex", flexDirection: "column" },
  tabs: {
    flexWrap: "wrap",
    containerType: "inline-size",
    paddingInline: tokens.spacingHorizontalXS,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tab: {
    paddingInline: tokens.spacingHorizontalXS,
    paddingBlock: tokens.spacingVerticalMNudge,
    flexGrow: 1,
    maxWidth: "88px",
  },
  label: { fontSize: "clamp(11px, 3.6cqw, 14px)", padding: 0 },
  body: { flexGrow: 1, minHeight: 0, overflowY: "auto", padding: tokens.spacingHorizontalM },
});

/** What the page around the pane may ask of it. */
export interface PaneHandle {
  showData(data: Settings["data"]): void;
}

export interface AppProps {
  readonly ref?: Ref<PaneHandle>;
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly isDark: boolean;
}

export function App({ ref, workbook, engine, isDark }: AppProps): ReactElement {
  const styles = useStyles();
  const [shown, setShown] = useState("Data");
  const { settings, isLoaded, warning, update, save } = useStoredSettings(workbook);
  const { reading, readAgain } = useReading(workbook, engine, settings.data);
  useImperativeHandle(ref, () => ({
    showData(data) {
      update("data", data);
      setShown("Data");
    },
  }));
  return (
    <FluentProvider
      theme={isDark ? webDarkTheme : webLightTheme}
      className={styles.pane}
      applyStylesToPortals={false}
      style={{ colorScheme: isDark ? "dark" : "light" }}
    >
      <TabList
        size="small"
        className={styles.tabs}
        selectedValue={shown}
        onTabSelect={(_, { value }) => setShown(String(value))}
      >
        {Object.keys(TABS).map((name) => (
          <Tab key={name} value={name} className={styles.tab} content={{ className: styles.label }}>
            {name}
          </Tab>
        ))}
      </TabList>
      {!isLoaded && <Spinner size="small" label="Opening" />}
      <SessionContext value={{ workbook, engine, settings, reading, update, save, readAgain }}>
        {/* Hidden tabs stay mounted, so that their results and running work survive a look at another. */}
        {isLoaded &&
          Object.entries(TABS).map(([name, Content]) => (
            <div key={name} role="tabpanel" aria-label={name} hidden={name !== shown} className={styles.body}>
              <Stack>
                {warning && <Notice tone="warning">{warning}</Notice>}
                <Content />
              </Stack>
            </div>
          ))}
      </SessionContext>
    </FluentProvider>
  );
}
