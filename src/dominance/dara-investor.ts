import type { Distribution } from "./distribution";
import { jointOutcomes, partialMoments } from "./partial-moments";

/**
 * An investor whose absolute risk aversion is `rates[k]` from `starts[k]` up to the next start. The rates fall, so the
 * marginal utility m is positive, falling and log-convex. It is 1 at the first start.
 */
export interface Investor {
  readonly starts: readonly number[];
  readonly rates: readonly number[];
}

/** Where the worst investor is looked for. */
export interface InvestorGrid {
  /** Ascending, from 0. */
  readonly rates: Float64Array;
  /** Places, besides the outcomes, at which risk aversion may step down. */
  readonly places: Float64Array;
}

/** Once marginal utility has fallen by e to this power, nothing further up can matter. */
const FORGOTTEN = 45;

/** (1 − e^−a) / a: the average of marginal utility over a step in which its logarithm falls by a. */
function averageDecay(a: number): number {
  return a < 1e-3 ? 1 - a * (1 / 2 - a * (1 / 6 - a * (1 / 24 - a / 120))) : -Math.expm1(-a) / a;
}

/**
 * The investor on the grid who most prefers y to x; null if none does. Eu(x) − Eu(y) = ∫ m (F_y − F_x) is homogeneous
 * in m, so it is minimised globally by a recursion from the top down, in the manner of Vickson's algorithm:
 *
 *     Φ_j(r) = min over ρ ≤ r of  (F_y − F_x)(z_j) · (1 − e^−ρh) / ρ  +  e^−ρh · Φ_j+1(ρ),     h = z_j+1 − z_j
 */
export function worstInvestor(x: Distribution, y: Distribution, { rates, places }: InvestorGrid): Investor | null {
  const outcomes = jointOutcomes(x, y);
  const inside = places.filter((z) => z > outcomes[0] && z < outcomes[outcomes.length - 1]);
  const points = jointOutcomes({ values: outcomes }, { values: inside });
  const [own, other] = [partialMoments(x, points).probability, partialMoments(y, points).probability];
  const width = rates.length;
  const best = new Float64Array(width);
  // A bit for each point and rate.
  const takesOwnRate = new Uint8Array(Math.ceil((points.length * width) / 8));

  for (let j = points.length - 2; j >= 0; j--) {
    const step = points[j + 1] - points[j];
    const lead = (other[j] - own[j]) * step;
    const steepest = FORGOTTEN / (points[j] - points[0]);
    for (let r = 0, least = Infinity; r < width && rates[r] <= steepest; r++) {
      const fall = rates[r] * step;
      const decay = averageDecay(fall);
      const value = lead * decay + (1 - fall * decay) * best[r];
      if (value < least) {
        least = value;
        takesOwnRate[(j * width + r) >> 3] |= 1 << ((j * width + r) & 7);
      }
      best[r] = least;
    }
  }
  if (!(best[width - 1] < 0)) return null;

  const investor = { starts: [] as number[], rates: [] as number[] };
  for (let j = 0, r = width - 1; j < points.length - 1; j++) {
    while (!(takesOwnRate[(j * width + r) >> 3] & (1 << ((j * width + r) & 7)))) r--;
    if (rates[r] === investor.rates.at(-1)) continue;
    investor.starts.push(points[j]);
    investor.rates.push(rates[r]);
  }
  return investor;
}

/** The investor's utility, which is 0 at the first start, marginal utility and risk aversion at each of `values`. */
export function utilitiesAt(
  { starts, rates }: Investor,
  values: Float64Array,
): Record<"utility" | "marginal" | "aversion", Float64Array> {
  const [levels, slopes] = [[0], [1]];
  for (let k = 1; k < starts.length; k++) {
    const step = starts[k] - starts[k - 1];
    levels.push(levels[k - 1] + slopes[k - 1] * step * averageDecay(rates[k - 1] * step));
    slopes.push(slopes[k - 1] * Math.exp(-rates[k - 1] * step));
  }
  const [utility, marginal, aversion] = [0, 1, 2].map(() => new Float64Array(values.length));
  values.forEach((value, t) => {
    let k = starts.length - 1;
    while (k > 0 && starts[k] > value) k--;
    // Only an outcome of no probability lies below the first start.
    const step = Math.max(0, value - starts[k]);
    utility[t] = levels[k] + slopes[k] * step * averageDecay(rates[k] * step);
    marginal[t] = slopes[k] * Math.exp(-rates[k] * step);
    aversion[t] = rates[k];
  });
  return { utility, marginal, aversion };
}
