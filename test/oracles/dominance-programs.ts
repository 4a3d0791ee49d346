// The T² programs exactly as the papers state them. Equation numbers are Kozmík's.
import { dot, equal, range } from "../support/cases";
import { columnOf, Program, times } from "./program";

/** (1.10): a shortfall variable for each scenario and each outcome of the benchmark. */
export function dentchevaRuszczynski(table, p, y, q, bounds) {
  const program = new Program();
  const w = program.weights(table, p, bounds);
  for (const threshold of y) {
    const shortfall = program.vector(table.length);
    table.forEach((row, t) => program.atLeast([...times(w, row), [shortfall[t], 1]], threshold));
    program.atMost(
      times(shortfall, p),
      dot(
        q,
        y.map((value) => Math.max(0, threshold - value)),
      ),
    );
  }
  return program;
}

/** (1.7): a doubly stochastic matrix for SSD, and a permutation matrix for FSD. */
export function kuosmanen(table, y, { integer = false, ...bounds } = {}) {
  const program = new Program();
  const w = program.weights(table, equal(y.length), bounds);
  const pi = program.matrix(y.length, y.length, { upper: 1, integer });
  for (const t of range(y.length)) {
    program.atLeast([...times(w, table[t]), ...times(pi[t], y, -1)], 0);
    program.equal(times(pi[t], 1), 1);
    program.equal(times(columnOf(pi, t), 1), 1);
  }
  return program;
}

/** (1.11) for SSD, and (1.8) for FSD when `integer`. */
export function luedtke(table, p, y, q, { integer = false, ...bounds } = {}) {
  const program = new Program();
  const w = program.weights(table, p, bounds);
  const pi = program.matrix(table.length, y.length, { upper: 1, integer });
  const v = program.vector(y.length, { lower: -Infinity });
  table.forEach((row, t) => {
    program.equal(times(pi[t], 1), 1);
    program.atLeast([...times(w, row), ...times(pi[t], y, -1)], 0);
  });
  y.forEach((threshold, k) => {
    program.equal([[v[k], 1], ...times(columnOf(pi, k), p, -1)], 0);
    const below = y.map((value) => (value < threshold - 1e-12 ? (integer ? 1 : threshold - value) : 0));
    program.atMost(times(v, below), dot(below, q));
  });
  return program;
}
