import type { ReactElement } from "react";
import { TextField } from "../../components/fields";
import { Columns, Folded, Hint } from "../../components/layout";
import { useSession, useSettings } from "../../session";
import { StudyRunner } from "../../study/StudyRunner";
import { PortfolioFields } from "../PortfolioFields";
import { dominanceStudy } from "./dominance";

export function CheckTab(): ReactElement {
  const { settings } = useSession();
  const [, bind] = useSettings("check");
  return (
    <>
      <Hint>Compares a portfolio with the benchmark in every order of dominance.</Hint>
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
