import type { Distribution } from "../dominance/distribution";
import { ssdGap, totalOfWorst, walkTails } from "../dominance/ssd";
import { addRows } from "../numeric/matrix";
import { ranking } from "../numeric/ranking";
import { scaled } from "../numeric/vectors";
import { distributionIn, type Scenarios } from "./market";
import { type MeanCut, type Requirement, worstInBands } from "./requirement";

/** SSD: no tail of the portfolio may average less than the equally likely tail of the benchmark. */
export function ssdRequirement(scenarios: Scenarios, benchmark: Distribution): Requirement {
  return {
    cuts: (returns, tolerance) => tailCuts(scenarios, benchmark, returns, tolerance),
    gap: (values) => ssdGap(distributionIn(scenarios, values), benchmark).size,
  };
}

function tailCuts(scenarios: Scenarios, benchmark: Distribution, returns: Float64Array, tolerance: number): MeanCut[] {
  const { probabilities } = scenarios;
  const order = ranking(returns);
  const masses = new Float64Array(order.length);
  const violations = new Float64Array(order.length);
  const scan = walkTails(benchmark);
  for (let k = 0, mass = 0, total = 0; k < order.length; k++) {
    masses[k] = mass += probabilities[order[k]];
    total += probabilities[order[k]] * returns[order[k]];
    violations[k] = mass > 0 ? (totalOfWorst(scan, mass) - total) / mass : 0;
  }

  const tails = walkTails(benchmark);
  const assetTotals = new Float64Array(scenarios.returns.columns);
  let next = 0;
  return worstInBands(violations, tolerance).map((last) => {
    addRows(assetTotals, scenarios.returns, order.subarray(next, last + 1), probabilities);
    next = last + 1;
    const mass = masses[last];
    const bound = totalOfWorst(tails, mass) / mass;
    return { slope: scaled(assetTotals, 1 / mass), bound, tail: { mass, threshold: benchmark.values[tails.next] } };
  });
}
