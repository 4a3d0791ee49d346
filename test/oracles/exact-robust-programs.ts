// SSD under errors in returns, with a block of rows for every set of scenarios.
import { dot, range, returnsOf, sum } from "../support/cases";
import { Program, times } from "./program";

/** A variable that is at least the size of Σ terms, or the one given, made so. */
function sizeOf(program, terms, size = program.variable()) {
  for (const sign of [1, -1]) program.atLeast([[size, 1], ...terms.map(([at, value]) => [at, sign * value])], 0);
  return size;
}

/** Variables that add up to at least the dual norm of the entries: the largest for "total", the sum for "each". */
function normOf(program, kind, entries) {
  if (kind === "each") return entries.map((terms) => sizeOf(program, terms));
  const largest = program.variable();
  for (const terms of entries) sizeOf(program, terms, largest);
  return [largest];
}

/**
 * For every set J there is a q in [0,1]ᵀ with Σ p_t q_t = P(J) and
 *
 *     Σ_J p_t (x_t − margin) − Σ p_t q_t y_t ≥ ε ‖ p_t (1_J(t) w_i − q_t τ_i) ‖.
 *
 * The benchmark is { tau }, or a fixed series { y, odds }, for which τ is zero. A group is { members, min, max }.
 */
export function exactInReturns(kind, table, p, benchmark, epsilon, { objective, groups = [], ...bounds }) {
  const { tau, y = returnsOf(table, tau), odds = p } = benchmark;
  const program = new Program();
  const w = program.weights(table, objective === "margin" ? p.map(() => 0) : p, bounds);
  const margin = program.variable(objective === "margin" ? { cost: 1, lower: -Infinity } : { upper: 0 });
  for (const { members, min, max } of groups)
    program.between(
      members.map((i) => [w[i], 1]),
      min,
      max,
    );

  for (let set = 1; set < 2 ** table.length; set++) {
    const inside = p.map((probability, t) => ((set >> t) & 1) * probability);
    const q = program.vector(y.length, { upper: 1 });
    program.equal(times(q, odds), sum(inside));
    const entries = range(table.length).flatMap((t) =>
      w.map((at, i) => [[at, inside[t]], ...(tau ? [[q[t], -p[t] * tau[i]]] : [])]),
    );
    program.atLeast(
      [
        ...w.map((at, i) => [
          at,
          dot(
            inside,
            table.map((row) => row[i]),
          ),
        ]),
        [margin, -sum(inside)],
        ...q.map((at, s) => [at, -odds[s] * y[s]]),
        ...times(normOf(program, kind, entries), -epsilon),
      ],
      0,
    );
  }

  if (objective === "worst") {
    const entries = p.flatMap((probability) => w.map((at) => [[at, probability]]));
    for (const at of normOf(program, kind, entries)) program.columns[at].cost = -epsilon;
  }
  return program;
}
