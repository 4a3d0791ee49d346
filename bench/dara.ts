import { daraGap, firstGrid } from "../src/dominance/dara";
import { worstInvestor } from "../src/dominance/dara-investor";
import { spanOf, toDistribution } from "../src/dominance/distribution";
import { seeded } from "../src/numeric/random";
import { shifted, spaced, uniform } from "../src/numeric/vectors";
import { range } from "../test/support/cases";

const PAIRS = 100;
const SHARES = [1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1];

/** The grid error of the DARA gap: how much more an investor from a grid five times finer each way asks for. */
export default function* dara() {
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
    const powers = spaced(Math.log(rates[1]), Math.log(rates.at(-1)), 5 * rates.length);
    const fine = { rates: Float64Array.of(0, ...powers.map(Math.exp)), places: spaced(least, most, 5 * places.length) };
    errors.push(SHARES.find((share) => !worstInvestor(raised(share * (most - least)), y, fine)));
  }
  errors.sort((a, b) => a - b);
  yield {
    what: `Grid error on ${PAIRS} random pairs whose gap the grid decides, as a share of the range`,
    figure: `median under ${errors[PAIRS / 2].toExponential()}, largest under ${errors.at(-1).toExponential()}`,
  };
}
