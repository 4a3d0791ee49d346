import { randomIndex, seeded } from "../numeric/random";
import { ranking } from "../numeric/ranking";
import { indices, pick } from "../numeric/vectors";
import { type Budget, tick } from "../solver/run";
import type { CurveOrder } from "./curves";
import { equallyLikely } from "./distribution";
import { dominates } from "./orders";
import { jointOutcomes } from "./partial-moments";

export interface Resampling {
  readonly draws: number;
  /** Runs of this many consecutive rows are drawn whole, wrapping round at the end. */
  readonly block: number;
  readonly seed: number;
  /** Whether row t of x and row t of y are one observation. */
  readonly isPaired: boolean;
}

/**
 * The p-value of "x dominates y", by the recentred bootstrap of Linton, Maasoumi and Whang (2005). The statistic is the
 * most by which x's curve exceeds y's. Its null distribution is that of a resample's excess over the sample's, which is
 * the least favourable case of equal distributions. Series that are not paired are resampled apart.
 */
export function dominancePValue(
  order: CurveOrder,
  xRows: Float64Array,
  yRows: Float64Array,
  resampling: Resampling,
  budget: Budget,
): number {
  const { draws, block, seed, isPaired } = resampling;
  const [x, y] = block === 1 ? inCanonicalOrder(xRows, yRows, isPaired) : [xRows, yRows];
  const [own, other] = [x, y].map(equallyLikely);
  if (dominates(order, own, other)) return 1;

  const grid = jointOutcomes(own, other);
  const positions = new Map(Array.from(grid, (value, k) => [value, k]));
  const [xAt, yAt] = [x, y].map((values) => Int32Array.from(values, (value) => positions.get(value) ?? 0));
  const sample = new Float64Array(grid.length);
  for (const k of xAt) sample[k] += 1 / x.length;
  for (const k of yAt) sample[k] -= 1 / y.length;
  const observed = largestExcess(order, grid, sample);

  const random = seeded(seed);
  const net = new Float64Array(grid.length);
  const resample = (rows: number, massOfX: number, massOfY: number): void => {
    for (let drawn = 0, t = 0; drawn < rows; drawn++) {
      t = drawn % block === 0 ? randomIndex(random, rows) : (t + 1) % rows;
      if (massOfX > 0) net[xAt[t]] += massOfX;
      if (massOfY > 0) net[yAt[t]] -= massOfY;
    }
  };
  let asLarge = 0;
  for (let draw = 0; draw < draws; draw++) {
    if (draw % 16 === 0) tick(budget, draw / draws);
    for (let k = 0; k < net.length; k++) net[k] = -sample[k];
    resample(x.length, 1 / x.length, isPaired ? 1 / y.length : 0);
    if (!isPaired) resample(y.length, 0, 1 / y.length);
    if (largestExcess(order, grid, net) >= observed * (1 - 1e-9)) asLarge++;
  }
  return (1 + asLarge) / (1 + draws);
}

/** Without blocks the order of the rows means nothing, so it must not change the draws. */
function inCanonicalOrder(x: Float64Array, y: Float64Array, isPaired: boolean): [Float64Array, Float64Array] {
  if (!isPaired) return [pick(x, ranking(x)), pick(y, ranking(y))];
  const order = indices(x.length).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  return [pick(x, order), pick(y, order)];
}

/** The highest point of the order's curve for signed masses on the grid. TSD's condition on the means counts too. */
function largestExcess(order: CurveOrder, grid: Float64Array, net: Float64Array): number {
  let [mass, first, second, largest] = [0, 0, 0, 0];
  for (let k = 0; k < grid.length - 1; k++) {
    const step = grid[k + 1] - grid[k];
    mass += net[k];
    second += step * (2 * first + mass * step);
    first += mass * step;
    const excess = order === "FSD" ? mass : order === "SSD" ? first : second;
    if (excess > largest) largest = excess;
  }
  return order === "TSD" ? Math.max(largest, first * (grid[grid.length - 1] - grid[0])) : largest;
}
