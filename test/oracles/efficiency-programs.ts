import { equal, mean, range } from "../support/cases";
import { kuosmanen } from "./dominance-programs";
import { columnOf, Program, times } from "./program";

const withBenchmark = (table, y) => table.map((row, t) => [...row, y[t]]);

/** Kuosmanen's necessary SSD test, or with `integer` his FSD test (Paulik 2.3.1). */
export async function necessaryTest(table, y, integer = false) {
  return (await kuosmanen(withBenchmark(table, y), y, { integer }).maximum()) - mean(y);
}

/** His sufficient SSD test, with its surplus and shortfall matrices. */
export async function sufficientTest(table, y) {
  const program = new Program();
  const wider = withBenchmark(table, y);
  const x = program.weights(wider, equal(y.length).fill(0));
  const [W, plus, minus] = [0, -1, -1].map((cost) => program.matrix(y.length, y.length, { cost }));
  for (const t of range(y.length)) {
    program.equal([...times(x, wider[t]), ...times(W[t], y, -1)], 0);
    program.equal(times(W[t], 1), 1);
    program.equal(times(columnOf(W, t), 1), 1);
    for (const s of range(y.length))
      program.equal(
        [
          [plus[t][s], 1],
          [minus[t][s], -1],
          [W[t][s], -1],
        ],
        -0.5,
      );
  }
  return -(await program.maximum());
}

/** Paulik's Theorem 6, with ties counted from k = 2. */
export async function isEfficient(table, y) {
  const tied = y.filter((value, t) => y.some((other, s) => s !== t && Math.abs(other - value) < 1e-12)).length;
  return (await necessaryTest(table, y)) < 1e-9 && (await sufficientTest(table, y)) > y.length ** 2 / 2 - tied - 1e-7;
}
