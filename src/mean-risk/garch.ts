import { average } from "../numeric/moments";
import { dot, shifted } from "../numeric/vectors";
import { type Dynamics, fitDynamics } from "./persistence";

export interface Garch extends Dynamics {
  /** Each return less the mean, over its conditional deviation. */
  readonly standardised: Float64Array;
  readonly nextVariance: number;
}

const STARTS = [
  { shock: 0.05, memory: 0.93 },
  { shock: 0.1, memory: 0.8 },
  { shock: 0.15, memory: 0.4 },
];

/** h_t = (1 − a − b) σ² + a e²_t−1 + b h_t−1, from h_1 = σ². The last entry is for the next period. */
function variancesOf(residuals: Float64Array, target: number, { shock, memory }: Dynamics): Float64Array {
  const variances = new Float64Array(residuals.length + 1);
  variances[0] = target;
  for (let t = 0; t < residuals.length; t++)
    variances[t + 1] = (1 - shock - memory) * target + shock * residuals[t] * residuals[t] + memory * variances[t];
  return variances;
}

/** GARCH(1,1) around a constant mean, by Gaussian quasi maximum likelihood with variance targeting. Null if that fails. */
export function fitGarch(returns: Float64Array): Garch | null {
  const residuals = shifted(returns, -average(returns));
  const target = dot(residuals, residuals) / residuals.length;
  const dynamics = fitDynamics((candidate) => {
    const variances = variancesOf(residuals, target, candidate);
    let total = 0;
    for (let t = 0; t < residuals.length; t++)
      total += Math.log(variances[t] / target) + (residuals[t] * residuals[t]) / variances[t];
    return -total / 2;
  }, STARTS);
  if (!dynamics) return null;
  const variances = variancesOf(residuals, target, dynamics);
  return {
    ...dynamics,
    standardised: residuals.map((residual, t) => residual / Math.sqrt(variances[t])),
    nextVariance: variances[residuals.length],
  };
}
