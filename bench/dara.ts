import { daraGap, firstGrid } from "../src/dominance/dara";
import { worstInvestor } from "../src/dominance/dara-investor";
import { spanOf, toDistribution } from "../src/dominance/distribution";
import { seeded } from "../src/numeric/random";
import { shifted, spaced, uniform } from "../src/numeric/vectors";
import { exponentialGap } from "../test/oracles/definitions";
import { randomMarket, range, returnsOf, weightsOf } from "../test/support/cases";
import { call } from "./measure";

const [PAIRS, OPTIMA] = [100, 60];
const SHARES = [1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1];

/** The grid error of the DARA gap: how much more an investor from a finer grid asks for. */
export default async function* dara() {
  const random = seeded(1);
  const lottery = (size) =>
    toDistribution({ values: Float64Array.from(range(size), random), probabilities: uniform(size) });
  const errors = [];
  while (errors.length < PAIRS) {
    const [x, y] = [lottery(3 + (errors.length % 10)), lottery(6)];
    const { size, investor } = daraGap(x, y);
    if (!investor) continue;
    const raised = (by) => ({ ...x, values: shifted(x.values, size + by) });
    const [least, most] = spanOf(raised(0), y);
    const { rates, places } = firstGrid(raised(0), y);
    const powers = spaced(Math.log(rates[1]), Math.log(rates.at(-1)), 100 * rates.length);
    const fine = { rates: Float64Array.of(0, ...powers.map(Math.exp)), places: spaced(least, most, 5 * places.length) };
    errors.push(SHARES.find((share) => !worstInvestor(raised(share * (most - least)), y, fine)));
  }
  errors.sort((a, b) => a - b);
  yield {
    what: `Grid error on ${PAIRS} random pairs whose gap the grid decides, as a share of the range`,
    figure: `median under ${errors[PAIRS / 2].toExponential()}, largest under ${errors.at(-1).toExponential()}`,
  };

  // An optimizer is drawn to whatever the grid overlooks.
  const misses = [];
  for (const seed of range(OPTIMA)) {
    const { table, y, p } = randomMarket(seed, 60, 8);
    const weights = weightsOf(await call("SD.OPTIMIZE", table, "equal", "DARA", "min=-1", p));
    misses.push(exponentialGap(returnsOf(table, weights), y, p));
  }
  yield {
    what: `The same on ${OPTIMA} DARA optima of 60 × 8 with short sales, by 2,000 exponential utilities`,
    figure: `largest ${Math.max(...misses).toExponential(0)}`,
  };
}
