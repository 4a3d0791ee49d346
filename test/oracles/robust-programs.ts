// Kozmík's robust programs, variable for variable.
import { dot, range, returnsOf } from "../support/cases";
import { columnOf, Program, times } from "./program";

const FREE = { lower: -Infinity };
const NEGATIVE = { lower: -Infinity, upper: 0 };

function coupling(program, p, integer) {
  const pi = program.matrix(p.length, p.length, { upper: 1, integer });
  for (const t of range(p.length)) {
    program.equal(times(pi[t], 1), 1);
    program.equal(times(columnOf(pi, t), p), p[t]);
  }
  return pi;
}

/** (2.39), with its N·T² duals of the floor at −100%. π is a permutation if `integer`. */
export function robustInReturns(table, p, tau, epsilon, { isWorst = true, integer = false, ...bounds } = {}) {
  const program = new Program();
  const w = program.weights(table, p, bounds);
  const pi = coupling(program, p, integer);
  const y = returnsOf(table, tau);
  for (const t of range(table.length)) {
    const a = program.variable();
    const u = program.matrix(table.length, tau.length);
    const floors = table.flatMap((row, s) =>
      times(
        u[s],
        row.map((value) => 1 + value),
      ),
    );
    program.atMost([[a, epsilon], ...floors, ...times(pi[t], y), ...times(w, table[t], -1)], 0);
    for (const s of range(table.length)) {
      for (const i of range(tau.length)) {
        const exposure = (sign) => [[pi[t][s], sign * tau[i]], ...(s === t ? [[w[i], -sign]] : [])];
        program.atLeast([[a, 1], [u[s][i], -1], ...exposure(-1)], 0);
        program.atLeast([[a, 1], [u[s][i], 1], ...exposure(1)], 0);
      }
    }
  }
  if (!isWorst) return program;
  const c = program.variable({ ...NEGATIVE, cost: epsilon });
  table.forEach((row, t) =>
    row.forEach((value, i) => {
      const d = program.variable({ ...NEGATIVE, cost: 1 + value });
      program.atMost(
        [
          [c, 1],
          [d, -1],
          [w[i], -p[t]],
        ],
        0,
      );
      program.atMost(
        [
          [c, 1],
          [d, 1],
          [w[i], p[t]],
        ],
        0,
      );
    }),
  );
  return program;
}

/** (2.39) without the floor's duals: the T² program that the sweep is timed against. For long-only weights. */
export function fullProgramInReturns(table, p, tau, epsilon) {
  const program = new Program();
  const w = program.weights(table, p);
  const pi = coupling(program, p, false);
  const y = returnsOf(table, tau);
  const peak = program.variable({ cost: -epsilon * Math.max(...p) });
  for (const weight of w)
    program.atLeast(
      [
        [peak, 1],
        [weight, -1],
      ],
      0,
    );
  for (const t of range(table.length)) {
    const a = program.variable();
    program.atLeast([...times(w, table[t]), ...times(pi[t], y, -1), [a, -epsilon]], 0);
    for (const sign of [1, -1])
      w.forEach((weight, i) =>
        program.atLeast(
          [
            [a, 1],
            [weight, -sign],
            [pi[t][t], sign * tau[i]],
          ],
          0,
        ),
      );
    for (const s of range(table.length))
      if (s !== t)
        program.atLeast(
          [
            [a, 1],
            [pi[t][s], -Math.max(...tau)],
          ],
          0,
        );
  }
  return program;
}

/** (2.60) for SSD and, if `integer`, (2.51) for FSD, with the worst-case mean of (2.50). */
export function robustInProbabilities(
  table,
  p,
  y,
  epsilon,
  { floor = 0, isWorst = true, integer = false, ...bounds } = {},
) {
  const program = new Program();
  const w = program.weights(table, p, bounds);
  const pi = program.matrix(y.length, y.length, { upper: 1, integer });
  table.forEach((row, t) => {
    program.equal(times(pi[t], 1), 1);
    program.atLeast([...times(w, row), ...times(pi[t], y, -1)], 0);
  });
  for (const threshold of y) {
    const g = y.map((value) => (value < threshold - 1e-12 ? (integer ? 1 : threshold - value) : 0));
    const [a, b, c] = [program.variable(), program.variable(FREE), program.vector(y.length)];
    program.atMost(
      [
        [a, epsilon],
        ...times(
          c,
          p.map((each) => each - floor),
        ),
        ...pi.flatMap((row, t) => times(row, g, p[t])),
      ],
      dot(g, p),
    );
    for (const t of range(y.length)) {
      program.atLeast([[a, 1], [b, 1], [c[t], -1], ...times(pi[t], g, -1)], -g[t]);
      program.atLeast([[a, 1], [b, -1], [c[t], 1], ...times(pi[t], g)], g[t]);
    }
  }
  if (!isWorst) return program;
  const [d, e] = [program.variable({ ...NEGATIVE, cost: epsilon }), program.variable(FREE)];
  table.forEach((row, t) => {
    const f = program.variable({ ...NEGATIVE, cost: p[t] - floor });
    program.atMost([[d, 1], [e, 1], [f, -1], ...times(w, row, -1)], 0);
    program.atMost([[d, 1], [e, -1], [f, 1], ...times(w, row)], 0);
  });
  return program;
}
