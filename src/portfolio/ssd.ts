import { type Distribution, toDistribution } from "../dominance/distribution";
import { ssdGap, walkTails } from "../dominance/ssd";
import { addRow } from "../numeric/matrix";
import { ranking } from "../numeric/ranking";
import { scaled } from "../numeric/vectors";
import type { Scenarios } from "./market";
import { type MeanCut, type Requirement, worstInBands } from "./requirement";

/** SSD: no tail of the portfolio may average less than the equally likely tail of the benchmark. */
export function ssdRequirement(scenarios: Scenarios, benchmark: Distribution): Requirement {
  return {
    cuts: (returns, tolerance) => tailCuts(scenarios, benchmark, returns, tolerance),
    gap: (values) => ssdGap(toDistribution({ values, probabilities: scenarios.probabilities }), benchmark).size,
  };
}

function tailCuts(scenarios: Scenarios, benchmark: Distribution, returns: Float64Array, tolerance: number): MeanCut[] {
  const { probabilities } = scenarios;
  const order = ranking(returns);
  const violations = new Float64Array(order.length);
  const scan = walkTails(benchmark);
  for (let k = 0, mass = 0, total = 0; k < order.length; k++) {
    mass += probabilities[order[k]];
    total += probabilities[order[k]] * returns[order[k]];
    violations[k] = mass > 0 ? scan.meanOfWorst(mass) - total / mass : 0;
  }

  const tails = walkTails(benchmark);
  const assetTotals = new Float64Array(scenarios.returns.columns);
  let [next, mass] = [0, 0];
  return worstInBands(violations, tolerance).map((last) => {
    for (; next <= last; next++) {
      addRow(assetTotals, scenarios.returns, order[next], probabilities[order[next]]);
      mass += probabilities[order[next]];
    }
    const bound = tails.meanOfWorst(mass);
    return { slope: scaled(assetTotals, 1 / mass), bound, tail: { mass, threshold: tails.quantile() } };
  });
}
