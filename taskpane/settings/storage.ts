import { DEFAULTS, type Group, type Settings } from "./settings";

/** Raise this, and add a migration, when a stored field changes its meaning. A new field needs neither. */
export const FORMAT_VERSION = 1;

export interface Stored {
  readonly settings: Settings;
  /** What was stored, with any fields of later releases. Saving keeps them. */
  readonly original: Readonly<Record<string, unknown>>;
  /** Why the stored text must be left as it is. */
  readonly problem?: string;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseSettings(text: string | null): Stored {
  const fresh = { settings: DEFAULTS, original: {} };
  if (text === null) return fresh;
  const damaged = { ...fresh, problem: "The settings in this workbook are damaged." };
  const original = parseJson(text);
  if (!isRecord(original) || !Number.isInteger(original.version)) return damaged;
  if (Number(original.version) > FORMAT_VERSION)
    return { ...fresh, problem: "The settings in this workbook come from a newer release." };

  const settings = structuredClone(DEFAULTS);
  for (const [group, fields] of Object.entries<Record<string, string>>(settings)) {
    const stored = original[group] ?? {};
    if (!isRecord(stored)) return damaged;
    for (const field of Object.keys(fields)) {
      const value = stored[field] ?? fields[field];
      if (typeof value !== "string") return damaged;
      fields[field] = value;
    }
  }
  return { settings, original };
}

export function formatSettings(settings: Settings, original: Stored["original"]): string {
  const groups = (Object.keys(settings) as Group[]).map(
    (group) => [group, { ...(original[group] as object), ...settings[group] }] as const,
  );
  return JSON.stringify({ ...original, version: FORMAT_VERSION, ...Object.fromEntries(groups) });
}
