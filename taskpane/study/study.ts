import type { Description } from "../../src/formulas/describe";
import type { Arguments } from "../../src/formulas/formula";
import type { Engine, RunOptions } from "../../src/workers/engine";
import type { Findings } from "../findings/findings";
import type { Call } from "../workbook/call";
import type { Size } from "../workbook/port";

export interface StudyContext {
  readonly engine: Engine;
  readonly description: Description;
  /** To be passed to the engine. */
  readonly options: RunOptions;
  /** Shows what is finished so far. It stays if the rest is cancelled. */
  readonly showPartial: (findings: Findings) => void;
}

/** One question that a tab can ask. */
export interface Study {
  /** The equivalent formula. */
  readonly call: Call;
  /** At least the size of that formula's result. */
  readonly size: (description: Description) => Size;
  /** The choices made, for the sheet. */
  readonly choices: readonly (readonly [label: string, value: string])[];
  readonly run: (args: Arguments, context: StudyContext) => Promise<Findings>;
}
