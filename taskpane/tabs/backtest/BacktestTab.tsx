import { Field, Textarea } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { STUDIES, type StudyDesign } from "../../../src/backtest/studies";
import { ChoiceField, TextField } from "../../components/fields";
import { Columns, Folded } from "../../components/layout";
import { useSession, useSettings } from "../../session";
import type { Settings } from "../../settings/settings";
import { StudyRunner } from "../../study/StudyRunner";
import { backtestStudy } from "./study";

function fieldsOf({ strategies, window, hold, period }: StudyDesign): Partial<Settings["backtest"]> {
  return { strategies: strategies.join("\n"), window, hold, period };
}

export function BacktestTab(): ReactElement {
  const { settings, update } = useSession();
  const [backtest, bind] = useSettings("backtest");
  const presets = Object.values<StudyDesign>(STUDIES);
  const current = presets.find((preset) =>
    Object.entries(fieldsOf(preset)).every(([field, value]) => backtest[field as keyof typeof backtest] === value),
  );
  const choosePreset = (title: string): void =>
    presets.forEach((preset) => preset.title === title && update("backtest", fieldsOf(preset)));
  return (
    <>
      <ChoiceField
        label="Study"
        hint={current && "As in the paper, for daily data."}
        choices={[["", "Your own"], ...presets.map(({ title }) => [title, title] as const)]}
        value={current?.title ?? ""}
        onChange={choosePreset}
      />
      <Field label="Strategies" hint="One a line, such as TSD, cvar, top 3, or SSD; max=0.4.">
        <Textarea
          rows={5}
          resize="vertical"
          value={backtest.strategies}
          onChange={(_, { value }) => update("backtest", { strategies: value })}
        />
      </Field>
      <Columns>
        <TextField label="Fit on" placeholder="60, or 12 months" {...bind("window")} />
        <TextField label="Hold for" placeholder="1, or quarter" {...bind("hold")} />
      </Columns>
      <Folded title="More options">
        <Columns>
          <ChoiceField
            label="Held weights"
            choices={[
              ["", "Drift"],
              ["false", "Stay fixed"],
            ]}
            {...bind("drift")}
          />
          <TextField label="Cost per trade" placeholder="0%" {...bind("cost")} />
        </Columns>
        <Columns>
          <ChoiceField
            label="With no solution"
            choices={[
              ["", "Closest"],
              ["equal", "Equal weights"],
              ["hold", "Do not trade"],
            ]}
            {...bind("fallback")}
          />
          <ChoiceField
            label="Moments by"
            choices={[
              ["", "Row"],
              ["month", "Month"],
              ["quarter", "Quarter"],
              ["year", "Year"],
            ]}
            {...bind("period")}
          />
        </Columns>
        <TextField label="Options" placeholder="max=0.2; riskfree=0.001" {...bind("more")} />
      </Folded>
      <StudyRunner action="Run backtest" study={() => backtestStudy(settings)} />
    </>
  );
}
