import type { ReactElement } from "react";
import { ChoiceField, SSD_OR_FSD, TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { useSession, useSettings } from "../../session";
import { StudyRunner } from "../../study/StudyRunner";
import { PortfolioFields } from "../PortfolioFields";
import { dominanceStudy } from "./dominance";
import { efficiencyStudy } from "./efficiency";
import { stabilityStudy } from "./stability";

function DominanceForm(): ReactElement {
  const { settings } = useSession();
  const [, bind] = useSettings("check");
  return (
    <>
      <PortfolioFields rangeHint="Weights, by name or in a row, or a column of returns." />
      <Folded title="More options">
        <Columns>
          <TextField label="Bootstrap block" placeholder="1" hint="Rows drawn together." {...bind("block")} />
          <TextField label="Draws" placeholder="1999" {...bind("draws")} />
        </Columns>
      </Folded>
      <StudyRunner action="Check" study={() => dominanceStudy(settings)} />
    </>
  );
}

function EfficiencyForm(): ReactElement {
  const { settings } = useSession();
  const [{ order }, bind] = useSettings("check");
  return (
    <>
      <Hint>A benchmark is efficient if no long-only portfolio of the assets dominates it.</Hint>
      <Columns>
        <ChoiceField label="Order" choices={SSD_OR_FSD} {...bind("order")} />
        {order === "SSD" && <TextField label="Least total gain δ" placeholder="Any" {...bind("delta")} />}
      </Columns>
      <StudyRunner action="Check" study={() => efficiencyStudy(settings)} />
    </>
  );
}

function StabilityForm(): ReactElement {
  const { settings } = useSession();
  const [{ scenarios }, bind] = useSettings("check");
  return (
    <>
      <Hint>Finds the smallest change to the returns that makes an efficient benchmark inefficient.</Hint>
      <Columns>
        <ChoiceField
          label="Change"
          choices={[
            ["all", "All rows"],
            ["any", "Any one row"],
            ["given", "A given row"],
          ]}
          {...bind("scenarios")}
        />
        <TextField label="Least total gain δ" placeholder="Any" {...bind("delta")} />
      </Columns>
      {scenarios === "given" && <TextField label="Scenario" hint="1 is the first row of data." {...bind("scenario")} />}
      <StudyRunner action="Check" study={() => stabilityStudy(settings)} />
    </>
  );
}

export function CheckTab(): ReactElement {
  const [{ question }, bind] = useSettings("check");
  return (
    <>
      <ChoiceField
        label="Question"
        choices={[
          ["dominance", "Does a portfolio dominate?"],
          ["efficiency", "Is the benchmark efficient?"],
          ["stability", "How stable is its efficiency?"],
        ]}
        {...bind("question")}
      />
      {question === "efficiency" ? (
        <EfficiencyForm />
      ) : question === "stability" ? (
        <StabilityForm />
      ) : (
        <DominanceForm />
      )}
    </>
  );
}
