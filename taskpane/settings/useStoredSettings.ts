import { useEffect, useState } from "react";
import { messageOf } from "../../src/errors";
import type { Session } from "../session";
import type { Workbook } from "../workbook/port";
import { DEFAULTS } from "./settings";
import { formatSettings, parseSettings, type Stored } from "./storage";

interface StoredSettings extends Pick<Session, "settings" | "update" | "save"> {
  readonly isLoaded: boolean;
  readonly warning: string | null;
}

export function useStoredSettings(workbook: Workbook): StoredSettings {
  const [stored, setStored] = useState<Stored | null>(null);
  const [settings, setSettings] = useState(DEFAULTS);
  const [saveFailure, setSaveFailure] = useState<string | null>(null);

  useEffect(() => {
    void workbook
      .loadSettings()
      .then(parseSettings, (error: unknown) => ({
        ...parseSettings(null),
        problem: `The settings could not be read (${messageOf(error)}).`,
      }))
      .then((loaded) => {
        setStored(loaded);
        setSettings(loaded.settings);
      });
  }, [workbook]);

  return {
    settings,
    isLoaded: stored !== null,
    warning: stored?.problem
      ? `${stored.problem} They are left as they are, and your choices here will not be saved.`
      : saveFailure,
    update: (group, changes) => setSettings((current) => ({ ...current, [group]: { ...current[group], ...changes } })),
    save() {
      if (!stored || stored.problem) return;
      workbook.saveSettings(formatSettings(settings, stored.original)).then(
        () => setSaveFailure(null),
        (error: unknown) => setSaveFailure(`Your settings were not saved in the workbook (${messageOf(error)}).`),
      );
    },
  };
}
