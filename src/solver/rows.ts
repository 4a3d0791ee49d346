import type { Entries, Row } from "./port";

/** A column's position and its coefficient. */
export type Term = readonly [position: number, coefficient: number];

/** The non-zero entries of a dense vector. */
export function sparse(dense: ArrayLike<number>): Entries {
  const indices: number[] = [];
  const values: number[] = [];
  for (let i = 0; i < dense.length; i++) {
    if (dense[i] === 0) continue;
    indices.push(i);
    values.push(dense[i]);
  }
  return { indices, values };
}

/** The coefficients of `dense` on consecutive columns, beginning at `first`. */
export function termsOf(dense: ArrayLike<number>, first = 0): Term[] {
  return Array.from(dense, (coefficient, i) => [first + i, coefficient]);
}

export function entriesOf(terms: readonly Term[]): Entries {
  const kept = terms.filter(([, coefficient]) => coefficient !== 0);
  return { indices: kept.map(([position]) => position), values: kept.map(([, coefficient]) => coefficient) };
}

export function atLeast(terms: readonly Term[], lower: number): Row {
  return { ...entriesOf(terms), lower, upper: Infinity };
}

export function atMost(terms: readonly Term[], upper: number): Row {
  return { ...entriesOf(terms), lower: -Infinity, upper };
}

export function exactly(terms: readonly Term[], value: number): Row {
  return { ...entriesOf(terms), lower: value, upper: value };
}
