import { Body1, Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { messageOf } from "../../../src/errors";
import { ChoiceField } from "../../components/fields";
import { Buttons, Columns, Folded } from "../../components/layout";
import { Notice } from "../../components/Notice";
import { RangeField } from "../../components/RangeField";
import { sampleData, sampleSheet } from "../../sample";
import { useSession, useSettings } from "../../session";
import { ReadingView } from "./ReadingView";

function SampleOffer(): ReactElement {
  const { workbook, update } = useSession();
  const [failure, setFailure] = useState<string>();
  const addSample = (): void => {
    workbook.addSheet(sampleSheet()).then(
      (sheet) => update("data", sampleData(sheet)),
      (error: unknown) => setFailure(messageOf(error)),
    );
  };
  return (
    <>
      <Body1>
        Select a table of returns, with a row per period and a column per asset. Or start with simulated data, on a new
        sheet.
      </Body1>
      <Buttons>
        <Button appearance="primary" onClick={addSample}>
          Use the sample
        </Button>
      </Buttons>
      {failure && <Notice tone="error">{failure}</Notice>}
    </>
  );
}

export function DataTab(): ReactElement {
  const { reading } = useSession();
  const [data, bind] = useSettings("data");
  const columns = reading.state === "read" ? reading.description.columns : [];
  return (
    <>
      {reading.state === "none" && <SampleOffer />}
      <RangeField label="Returns" hint="Include the header and the dates, if there are any." {...bind("returns")} />
      <ChoiceField
        label="Benchmark"
        choices={[
          ["equal", "Equal weights"],
          ["column", "A column of the returns"],
          ["range", "A range of returns or weights"],
        ]}
        {...bind("benchmarkKind")}
      />
      {data.benchmarkKind === "column" && (
        <ChoiceField
          label="Benchmark column"
          choices={[["", "Choose…"], ...columns.map((name) => [name, name] as const)]}
          {...bind("benchmarkColumn")}
        />
      )}
      {data.benchmarkKind === "range" && <RangeField label="Benchmark range" {...bind("benchmarkRange")} />}
      <ReadingView />
      <Folded title="How to read the cells">
        <Columns>
          <ChoiceField
            label="They hold"
            choices={[
              ["", "Returns"],
              ["prices", "Prices"],
              ["returns", "Returns, though they look like prices"],
            ]}
            {...bind("input")}
          />
          <ChoiceField
            label="Units"
            choices={[
              ["", "Not stated"],
              ["decimal", "0.05 is 5%"],
              ["percent", "5 is 5%"],
            ]}
            {...bind("units")}
          />
        </Columns>
        <Columns>
          <ChoiceField
            label="Missing values"
            choices={[
              ["", "Refuse"],
              ["drop-rows", "Drop rows"],
              ["drop-assets", "Drop assets"],
            ]}
            {...bind("missing")}
          />
          <ChoiceField
            label="Dates"
            choices={[
              ["", "Detect"],
              ["dmy", "Day first"],
              ["mdy", "Month first"],
            ]}
            {...bind("dates")}
          />
        </Columns>
      </Folded>
      <Folded title="Probabilities and limits">
        <RangeField label="Probabilities" hint="One for each row. Equal if left blank." {...bind("probabilities")} />
        <RangeField
          label="Limits"
          hint="Three columns: an asset or a group such as A + B, min, max."
          {...bind("limits")}
        />
        <RangeField
          label="Benchmark probabilities"
          hint="Only for a benchmark with a distribution of its own."
          {...bind("benchmarkProbabilities")}
        />
      </Folded>
    </>
  );
}
