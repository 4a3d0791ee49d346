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

/** Daily prices of a few stocks and their index. */
export function dailyPrices(days, assets) {
  const [names, ...rows] = simulated(days, assets);
  const levels = names.map((_, i) => 50 + 20 * i);
  const dates = Array.from({ length: 2 * days }, (_, k) => new Date(Date.UTC(2022, 0, 3 + k))).filter(
    (date) => date.getUTCDay() % 6 > 0,
  );
  let index = 30_000;
  return [
    ["Date", ...names, "DJIA"],
    ...rows.map((row, t) => {
      index *= 1 + row.reduce((total, value) => total + value, 0) / assets / 5;
      const prices = row.map((value, i) => (levels[i] *= 1 + value / 5));
      return [dates[t].toISOString().slice(0, 10), ...[...prices, index].map((price) => Number(price.toFixed(4)))];
    }),
  ];
}
