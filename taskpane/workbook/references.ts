import { BadInput } from "../../src/errors";
import { quoted } from "../../src/wording";

export type Reference =
  | { readonly kind: "address"; readonly sheet: string | null; readonly cells: string }
  | { readonly kind: "table" | "name"; readonly name: string };

const CELLS = /^(\$?[a-z]{1,3}\$?\d+(:\$?[a-z]{1,3}\$?\d+)?|\$?[a-z]{1,3}:\$?[a-z]{1,3}|\$?\d+:\$?\d+)$/i;
const NAME = /^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u;
const MAX_SHEET_NAME = 31;

/** Only what passes here is ever put into a formula. */
export function parseReference(text: string): Reference {
  const trimmed = text.trim().replace(/^=/, "");
  const [, inQuotes, bare, cells] = /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?([^!]*)$/.exec(trimmed) ?? [];
  if (cells && CELLS.test(cells))
    return { kind: "address", sheet: inQuotes?.replaceAll("''", "'") ?? bare ?? null, cells: cells.toUpperCase() };
  const table = /^(.+)\[#All\]$/i.exec(trimmed)?.[1];
  if (table && NAME.test(table)) return { kind: "table", name: table };
  if (NAME.test(trimmed)) return { kind: "name", name: trimmed };
  throw new BadInput(`${quoted(text)} is not a range. Write an address such as Sheet1!A1:D50, or a name.`);
}

export function addressOn(sheet: string, cells: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|r\d*c?\d*|c\d*|true|false)$/i.test(sheet);
  return `${isPlain ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cells}`;
}

/** The reference as a formula holds it: absolute, so that the formula can be moved or copied. */
export function formatReference(reference: Reference): string {
  if (reference.kind !== "address") return reference.kind === "table" ? `${reference.name}[#All]` : reference.name;
  const cells = reference.cells.replaceAll("$", "").replace(/[A-Z]+|\d+/g, "$$$&");
  return reference.sheet === null ? cells : addressOn(reference.sheet, cells);
}

/** A1 notation for a cell whose row and column count from 0. */
export function cellName(row: number, column: number): string {
  const letters = (c: number): string =>
    (c < 26 ? "" : letters(Math.floor(c / 26) - 1)) + String.fromCharCode(65 + (c % 26));
  return `${letters(column)}${row + 1}`;
}

/** A name that Excel accepts and that no sheet has, whatever the case. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const base = wanted
    .replace(/[\\/?*[\]:]/g, " ")
    .replace(/\s+/g, " ")
    .replace(/^[' ]+/, "");
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` ${copy}`;
    const name = (base.slice(0, MAX_SHEET_NAME - suffix.length).replace(/[' ]+$/, "") || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

export function notFound(reference: string): BadInput {
  return new BadInput(`${quoted(reference)} was not found in this workbook. Pick the range again.`);
}
