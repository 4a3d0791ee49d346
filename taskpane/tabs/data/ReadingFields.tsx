import type { ReactElement } from "react";
import { ChoiceField, type Choices, TextField } from "../../components/fields";
import { Columns } from "../../components/layout";
import { useSettings } from "../../session";
import type { READING } from "../../settings/settings";

type ReadingField = readonly [name: keyof typeof READING, label: string, choices: Choices];

const DETECT = ["", "Detect"] as const;

/** In pairs, as they stand side by side. */
const FIELDS: readonly (readonly ReadingField[])[] = [
  [
    ["input", "They hold", [DETECT, ["prices", "Prices"], ["returns", "Returns"]]],
    ["units", "Units", [DETECT, ["decimal", "0.05 is 5%"], ["percent", "5 is 5%"]]],
  ],
  [
    [
      "missing",
      "Gaps",
      [
        ["", "Ask"],
        ["drop-rows", "Drop rows"],
        ["drop-assets", "Drop assets"],
      ],
    ],
    [
      "percent",
      "Only in percent",
      [
        ["", "Neither"],
        ["returns", "The returns"],
        ["benchmark", "The benchmark"],
      ],
    ],
  ],
  [
    ["dates", "Dates", [DETECT, ["dmy", "Day first"], ["mdy", "Month first"], ["ymd", "Year first"]]],
    ["epoch", "Date system", [DETECT, ["1900", "1900"], ["1904", "1904"]]],
  ],
  [
    ["decimal", "Decimal mark", [DETECT, ["point", "Point"], ["comma", "Comma"]]],
    ["header", "First row", [DETECT, ["true", "Names"], ["false", "Data"]]],
  ],
  [
    [
      "layout",
      "Layout",
      [
        DETECT,
        ["wide", "A column per asset"],
        ["long", "A long table"],
        ["history", "Price histories"],
        ["calendar", "Years by months"],
        ["rows", "A row per asset"],
      ],
    ],
    [
      "zeros",
      "Zeros at the end",
      [
        ["", "Are blanks"],
        ["keep", "Are data"],
      ],
    ],
  ],
];

/** Every choice that a remedy can make, so that each can be seen and taken back. */
export function ReadingFields(): ReactElement {
  const [, bind] = useSettings("data");
  return (
    <>
      {FIELDS.map((pair) => (
        <Columns key={pair[0][0]}>
          {pair.map(([name, label, choices]) => (
            <ChoiceField key={name} label={label} choices={choices} {...bind(name)} />
          ))}
        </Columns>
      ))}
      <TextField
        label="Price column"
        placeholder="The adjusted close"
        hint="Of a long table or a price history."
        {...bind("field")}
      />
    </>
  );
}
