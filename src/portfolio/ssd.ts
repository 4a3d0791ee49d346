import type { Distribution } from "../dominance/distribution";
import { ssdGap, totalOfWorst, walkTails } from "../dominance/ssd";
import { addRows } from "../numeric/matrix";
import { ranking } from "../numeric/ranking";
import { scaled } from "../numeric/vectors";
import { distributionIn, type Scenarios } from "./market";
import { type MeanCut, type Requirement, worstInBands } from "./requirement";

/** SSD: no tail of the portfolio may average less than the equally likely tail of the benchmark. */
export function ssdRequirement(scenarios: Scenarios, benchmark: Distribution): Requirement {
  const violations = new Float64Array(scenarios.returns.rows);
  const masses = new Float64Array(scenarios.returns.rows);
  return {
    cuts(returns, tolerance) {
      const order = ranking(returns);
      measureTails(scenarios.probabilities, returns, order, benchmark, masses, violations);
      return tailCuts(scenarios, benchmark, order, masses, worstInBands(violations, tolerance));
    },
    gap: (values) => ssdGap(distributionIn(scenarios, values), benchmark).size,
  };
}

/** Fills in each tail's probability, and how far its mean lies below the benchmark's. */
function measureTails(
  probabilities: Float64Array,
  returns: Float64Array,
  order: Int32Array,
  benchmark: Distribution,
  masses: Float64Array,
  violations: Float64Array,
): void {
  const scan = walkTails(benchmark);
  for (let k = 0, mass = 0, total = 0; k < order.length; k++) {
    const t = order[k];
    masses[k] = mass += probabilities[t];
    total += probabilities[t] * returns[t];
    violations[k] = mass > 0 ? (totalOfWorst(scan, mass) - total) / mass : 0;
  }
}

/** A cut for each tail that ends at one of the ascending places `ends` of `order`. */
function tailCuts(
  scenarios: Scenarios,
  benchmark: Distribution,
  order: Int32Array,
  masses: Float64Array,
  ends: readonly number[],
): MeanCut[] {
  const { probabilities } = scenarios;
  const tails = walkTails(benchmark);
  const assetTotals = new Float64Array(scenarios.returns.columns);
  let next = 0;
  return ends.map((last) => {
    addRows(assetTotals, scenarios.returns, order.subarray(next, last + 1), probabilities);
    next = last + 1;
    const mass = masses[last];
    const bound = totalOfWorst(tails, mass) / mass;
    return { slope: scaled(assetTotals, 1 / mass), bound, tail: { mass, threshold: benchmark.values[tails.next] } };
  });
}
