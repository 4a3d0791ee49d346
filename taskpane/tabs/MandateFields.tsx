import type { ReactElement } from "react";
import { TextField } from "../components/fields";
import { Columns, Hint } from "../components/layout";
import { useSession, useSettings } from "../session";
import { weightText } from "../settings/checks";
import { boundLabel } from "../study/setup";
import { setsOption } from "../workbook/call";

function readAs(typed: string): string | undefined {
  return /^[^%]*\d[^%]*$/.test(typed) ? `Read as ${boundLabel(weightText(typed))}` : undefined;
}

/** The study's bounds on every weight. They are one setting, shown wherever they apply. `more` is a tab's typed options. */
export function MandateFields({ more = "" }: { readonly more?: string }): ReactElement {
  const { limits } = useSession().settings.data;
  const [{ min, max }, bind] = useSettings("mandate");
  const isOverruled = setsOption(more, "min") || setsOption(more, "max");
  return (
    <>
      <Columns>
        <TextField label="Minimum weight" placeholder="0%" hint={readAs(min)} {...bind("min")} />
        <TextField label="Maximum weight" placeholder="100%" hint={readAs(max)} {...bind("max")} />
      </Columns>
      {limits.trim() !== "" && <Hint>The limits in {limits} apply too.</Hint>}
      {isOverruled && <Hint>On this tab, the bound under More options goes before these.</Hint>}
    </>
  );
}
