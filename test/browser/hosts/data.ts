import { normal, seeded } from "../../../src/numeric/random";

/**
 * Worked by hand against equal weights, whose sorted returns are −1%, 1% and 4%. Risky has the higher mean, and the
 * worst month, −3% w + 1% (1 − w) ≥ −1%, holds it to one half.
 */
export const SMALL = [
  ["Risky", "Safe"],
  [0.07, 0.01],
  [-0.03, 0.01],
  [0.01, 0.01],
];

/** A header and simulated returns. */
export function simulated(rows, assets, seed = 1) {
  const random = seeded(seed);
  const row = (factor) =>
    Array.from({ length: assets }, (_, i) =>
      Number((0.004 + (0.01 * i) / assets + (0.5 + i / assets) * (factor + 0.03 * normal(random))).toFixed(5)),
    );
  return [
    Array.from({ length: assets }, (_, i) => `S${i + 1}`),
    ...Array.from({ length: rows }, () => row(0.03 * normal(random))),
  ];
}
