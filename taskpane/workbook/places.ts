// From a place in a formula's argument to a cell of the workbook.
import { keyOf } from "../../src/cells/grid";
import type { CellPlace } from "../../src/errors";
import type { Corner } from "./port";
import { addressOn } from "./references";
import { cellName } from "../../src/cells/a1";

/** The address of a cell of a range that starts at `corner`. */
export function addressFrom({ sheet, row, column }: Corner, offset: CellPlace): string {
  return addressOn(sheet, cellName(row + offset.row, column + offset.column));
}

/** The position of the argument that a place is in. A benchmark that is not a range is a column of the first. */
export function parameterOf(
  { argument }: CellPlace,
  parameters: readonly string[],
  isRange: (k: number) => boolean,
): number {
  const k = parameters.findIndex((name) => keyOf(name) === keyOf(argument));
  return k >= 0 && isRange(k) ? k : 0;
}

/** Puts a cell's address in the place of "row 3", which counts from the top of the range. */
export function withAddress(message: string, address: string): string {
  return message.replace(
    /^([^,:]+), (?:row|column) \d+(?:, (?:row|column) \d+(?=:))?/,
    (_, label: string) => `${label}, cell ${address}`,
  );
}
