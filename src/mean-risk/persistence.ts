/** The two parameters of a GARCH(1,1) or DCC(1,1) recursion: the weights of the last shock and of the last state. */
export interface Dynamics {
  readonly shock: number;
  readonly memory: number;
}

/** Their sum stays below this, so that the long-run level which the recursion targets exists. */
const MOST_PERSISTENCE = 0.9999;
const STEP = 0.01;
const MOST_ITERATIONS = 60;
/** In log-likelihood. A twentieth of a standard error gains about 1e-3. */
const NEGLIGIBLE_GAIN = 1e-5;

type Point = readonly [number, number];

const logistic = (u: number): number => 1 / (1 + Math.exp(-u));
const logit = (share: number): number => Math.log(share / (1 - share));

/** Coordinates without bounds: the logits of the shock's share of the sum, and of the sum. */
function dynamicsAt([u, v]: Point): Dynamics {
  const persistence = MOST_PERSISTENCE * logistic(v);
  return { shock: logistic(u) * persistence, memory: (1 - logistic(u)) * persistence };
}

/** Maximises a likelihood from the best of `starts`, by Newton's method on differences. Null if it does not converge. */
export function fitDynamics(
  likelihood: (dynamics: Dynamics) => number,
  starts: readonly Dynamics[],
): (Dynamics & { readonly likelihood: number }) | null {
  const at = (point: Point): number => likelihood(dynamicsAt(point));
  const tried = starts
    .map(({ shock, memory }): Point => [logit(shock / (shock + memory)), logit((shock + memory) / MOST_PERSISTENCE)])
    .map((point) => ({ point, value: at(point) }));
  let { point, value } = tried.reduce((best, each) => (each.value > best.value ? each : best));

  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(value); iteration++) {
    const [u, v] = point;
    const [east, west, north, south, corner] = [
      at([u + STEP, v]),
      at([u - STEP, v]),
      at([u, v + STEP]),
      at([u, v - STEP]),
      at([u + STEP, v + STEP]),
    ];
    const [slopeU, slopeV] = [(east - west) / (2 * STEP), (north - south) / (2 * STEP)];
    const [bendU, bendV, twist] = [
      2 * value - east - west,
      2 * value - north - south,
      east + north - corner - value,
    ].map((difference) => difference / STEP ** 2);
    if (!Number.isFinite(bendU + bendV + twist)) return null;

    // Damping makes the model concave, and is raised until a step of modest length gains.
    const leastBend = (bendU + bendV) / 2 - Math.hypot((bendU - bendV) / 2, twist);
    const before = value;
    for (let damping = Math.max(0, -1.1 * leastBend) + 1e-9, tries = 0; value === before && tries < 40; tries++) {
      const determinant = (bendU + damping) * (bendV + damping) - twist * twist;
      const step: Point = [
        (slopeU * (bendV + damping) - slopeV * twist) / determinant,
        (slopeV * (bendU + damping) - slopeU * twist) / determinant,
      ];
      if (slopeU * step[0] + slopeV * step[1] < NEGLIGIBLE_GAIN) break;
      const next: Point = [u + step[0], v + step[1]];
      const reached = Math.hypot(...step) <= 2 ? at(next) : -Infinity;
      if (reached > value) [point, value] = [next, reached];
      damping = 3 * damping + Math.hypot(slopeU, slopeV) / 8;
    }
    if (value - before < NEGLIGIBLE_GAIN) return { ...dynamicsAt(point), likelihood: value };
  }
  return null;
}
