import type { ReactElement } from "react";
import { TextField } from "../components/fields";
import { Columns, Folded, Hint } from "../components/layout";
import { useSession, useSettings } from "../session";
import { TRADING_FIELDS, TRADING_LABELS, tradingText, weightText } from "../settings/checks";
import { boundLabel } from "../study/setup";
import { setsOption } from "../workbook/call";

const EXAMPLES = {
  turnover: "e.g. 20%",
  value: "e.g. 1000000",
  cost: "e.g. 0.1%",
  horizon: "e.g. 12",
  holdings: "e.g. 10",
  buyin: "e.g. 2%",
  gross: "e.g. 160%",
  tracking: "e.g. 0.5%",
  halflife: "e.g. 36",
};

const PAIRS = TRADING_FIELDS.flatMap((_, k) => (k % 2 === 0 ? [TRADING_FIELDS.slice(k, k + 2)] : []));

function readAs(typed: string): string | undefined {
  return /^[^%]*\d[^%]*$/.test(typed) ? `Read as ${boundLabel(weightText(typed))}` : undefined;
}

/** The study's mandate. It is one setting, shown wherever it applies. `more` is a tab's typed options. */
export function MandateFields({ more = "" }: { readonly more?: string }): ReactElement {
  const { limits } = useSession().settings.data;
  const [mandate, bind] = useSettings("mandate");
  const { min, max } = mandate;
  const given = TRADING_FIELDS.filter((name) => mandate[name].trim() !== "");
  const isOverruled = setsOption(more, "min") || setsOption(more, "max");
  return (
    <>
      <Columns>
        <TextField label="Minimum weight" placeholder="0%" hint={readAs(min)} {...bind("min")} />
        <TextField label="Maximum weight" placeholder="100%" hint={readAs(max)} {...bind("max")} />
      </Columns>
      <Folded title="Trading and holdings" holdsFault={given.some((name) => bind(name).fault)}>
        {PAIRS.map((pair) => (
          <Columns key={pair[0]}>
            {pair.map((name) => (
              <TextField key={name} label={TRADING_LABELS[name]} placeholder={EXAMPLES[name]} {...bind(name)} />
            ))}
          </Columns>
        ))}
        <Hint>Turnover and costs count from the Current column of the limits table.</Hint>
      </Folded>
      {given.length > 0 && (
        <Hint>{given.map((name) => `${TRADING_LABELS[name]}: ${tradingText(name, mandate[name])}.`).join(" ")}</Hint>
      )}
      {limits.trim() !== "" && <Hint>The limits in {limits} apply too.</Hint>}
      {isOverruled && <Hint>On this tab, the bound under More options goes before these.</Hint>}
    </>
  );
}
