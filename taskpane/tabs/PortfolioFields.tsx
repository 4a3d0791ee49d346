import type { ReactElement } from "react";
import { ChoiceField } from "../components/fields";
import { RangeField } from "../components/RangeField";
import { useSession, useSettings } from "../session";

/** The portfolio that the Check and Worst case tabs set against the benchmark. */
export function PortfolioFields({ rangeHint }: { readonly rangeHint: string }): ReactElement {
  const { reading } = useSession();
  const [portfolio, bind] = useSettings("portfolio");
  const names = reading.state === "read" ? reading.description.names : [];
  return (
    <>
      <ChoiceField
        label="Portfolio"
        choices={[
          ["asset", "One asset"],
          ["equal", "Equal weights"],
          ["range", "A range"],
        ]}
        {...bind("kind")}
      />
      {portfolio.kind === "asset" && (
        <ChoiceField label="Asset" choices={names.map((name) => [name, name] as const)} {...bind("asset")} />
      )}
      {portfolio.kind === "range" && <RangeField label="Portfolio range" hint={rangeHint} {...bind("range")} />}
    </>
  );
}
