import { call } from "../../src/index";
import { normal, randomIndex, seeded } from "../../src/numeric/random";

export const SOLVERS = ["glpk", "highs"];

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const dot = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));
export const mean = (values) => sum(values) / values.length;
export const equal = (count) => Array(count).fill(1 / count);
export const range = (count) => [...Array(count).keys()];
export const column = (values) => Array.from(values, (value) => [value]);
export const ascending = (values) => [...values].sort((a, b) => a - b);
export const returnsOf = (table, weights) => table.map((row) => dot(row, weights));
export const weightsOf = (answer) => answer.map(([, weight]) => weight);
export const named = (table) => [table[0].map((_, i) => `S${i + 1}`), ...table];

/** A report's rows as an object. */
export const reportOf = async (name, ...args) => Object.fromEntries(await call(name, ...args));

/** The error that a call rejects with. */
export async function failureOf(name, ...args) {
  const answer = await call(name, ...args).catch((error) => error);
  if (!answer?.code) throw new Error(`${name} gave ${JSON.stringify(answer)} where an error was expected`);
  return { code: answer.code, message: answer.message };
}

export function randomProbabilities(random, count) {
  const shares = range(count).map(() => 1 + randomIndex(random, 4));
  return shares.map((share) => share / sum(shares));
}

/**
 * A small market with one factor. Odd seeds round returns to whole percentages, which makes ties,
 * and every third seed has unequal probabilities.
 */
export function randomMarket(seed, rows = 5 + (seed % 5), assets = 2 + (seed % 4)) {
  const random = seeded(seed);
  const round = (value) => (seed % 2 ? Math.round(value * 100) / 100 : value);
  const table = range(rows).map(() => {
    const factor = 0.03 * normal(random);
    return range(assets).map((i) => round(0.002 + 0.004 * i + (0.5 + i / assets) * (factor + 0.03 * normal(random))));
  });
  const p = seed % 3 === 0 ? randomProbabilities(random, rows) : equal(rows);
  return { table, p, y: table.map(mean), tau: equal(assets), random };
}

export const budget = (changes = {}) => ({
  choice: "auto",
  deadline: Infinity,
  acceptsUnproved: false,
  progress() {},
  ...changes,
});
