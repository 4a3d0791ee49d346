import { createContext, useContext } from "react";
import type { Description } from "../src/formulas/describe";
import type { Engine } from "../src/workers/engine";
import type { Group, Settings } from "./settings/settings";
import type { Workbook } from "./workbook/port";

/** How the ranges on the Data tab were last read. */
export type Reading =
  | { readonly state: "none" | "reading" }
  | { readonly state: "read"; readonly description: Description }
  | { readonly state: "failed"; readonly message: string };

/** What all the tabs share. */
export interface Session {
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly settings: Settings;
  readonly reading: Reading;
  readonly update: <G extends Group>(group: G, changes: Partial<Settings[G]>) => void;
  /** Saving can clear Excel's undo stack, so this is called only when the user runs something. */
  readonly save: () => void;
  readonly readAgain: () => void;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("A tab was drawn outside the pane.");
  return session;
}

export interface Binding {
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** A group of settings, and a function that ties a field to one of them. */
export function useSettings<G extends Group>(group: G): [Settings[G], (field: keyof Settings[G]) => Binding] {
  const { settings, update } = useSession();
  const bind = (field: keyof Settings[G]): Binding => ({
    value: String(settings[group][field]),
    onChange: (value) => update(group, { [field]: value } as Partial<Settings[G]>),
  });
  return [settings[group], bind];
}
