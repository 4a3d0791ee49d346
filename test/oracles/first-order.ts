import { dot, equal, range } from "../support/cases";
import { Program, times } from "./program";

function* permutations(items) {
  if (items.length <= 1) yield items;
  else
    for (const [k, item] of items.entries())
      for (const rest of permutations(items.toSpliced(k, 1))) yield [item, ...rest];
}

/** The best mean under FSD by brute force: a linear program for every way of matching scenarios to the benchmark. */
export async function bestOverPermutations(table, y, bounds) {
  let best = -Infinity;
  for (const levels of permutations(y)) {
    if (levels.some((level, t) => level > Math.max(...table[t]) + 1e-12)) continue;
    const program = new Program();
    const w = program.weights(table, equal(y.length), bounds);
    table.forEach((row, t) => program.atLeast(times(w, row), levels[t]));
    best = Math.max(best, (await program.solve("glpk")).objective);
  }
  return best;
}

/** The best mean of two assets among those of `steps` evenly spaced mixes that `accepts`. */
export function bestMix(table, p, accepts, steps = 2000, valueOf = (x) => dot(x, p)) {
  const mixes = range(steps + 1).map((k) => table.map(([a, b]) => a + (k / steps) * (b - a)));
  return valueOf(mixes.sort((a, b) => valueOf(b) - valueOf(a)).find(accepts) ?? table.map(() => -Infinity));
}
