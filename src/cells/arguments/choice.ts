import { type Grid, isOmitted, soleCell } from "../grid";
import { oneOf } from "./option-values";

const ORDER_NUMBERS: Readonly<Record<string, string>> = { 1: "FSD", 2: "SSD", 3: "TSD" };

/** One of a few words, such as an order or a model. Orders can also be given as 1, 2 and 3. */
export function readChoice<const T extends string>(grid: Grid, label: string, words: readonly T[], otherwise: T): T {
  if (isOmitted(grid)) return otherwise;
  const aliases = Object.entries(ORDER_NUMBERS).flatMap(([digit, order]) =>
    words.filter((word) => word === order).map((word) => [digit, word] as const),
  );
  return oneOf(words, Object.fromEntries(aliases))(soleCell(grid, label), label);
}
