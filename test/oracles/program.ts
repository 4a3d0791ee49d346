import { loadEngine } from "../../src/solver/engines/load";

/** Writes a linear program down as a paper does. A term is [variable, coefficient]. */
export class Program {
  columns = [];
  rows = [];

  variable({ cost = 0, lower = 0, upper = Infinity, integer = false } = {}) {
    return this.columns.push({ cost, lower, upper, integer }) - 1;
  }

  vector(count, options = {}) {
    return Array.from({ length: count }, (_, i) => this.variable(typeof options === "function" ? options(i) : options));
  }

  matrix(rows, columns, options = {}) {
    return Array.from({ length: rows }, () => this.vector(columns, options));
  }

  /** Weights that add up to one, each worth its asset's mean. */
  weights(table, p, { min = 0, max = 1 } = {}) {
    const meanOf = (i) => table.reduce((total, row, t) => total + p[t] * row[i], 0);
    const w = this.vector(table[0].length, (i) => ({ cost: meanOf(i), lower: min, upper: max }));
    this.equal(times(w, 1), 1);
    return w;
  }

  between(terms, lower, upper) {
    const merged = new Map();
    for (const [variable, coefficient] of terms) merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
    const kept = [...merged].filter(([, coefficient]) => coefficient !== 0);
    this.rows.push({
      indices: kept.map(([variable]) => variable),
      values: kept.map(([, value]) => value),
      lower,
      upper,
    });
  }

  atLeast = (terms, bound) => this.between(terms, bound, Infinity);
  atMost = (terms, bound) => this.between(terms, -Infinity, bound);
  equal = (terms, bound) => this.between(terms, bound, bound);

  async solve(engine = "highs", seconds = Infinity) {
    const model = (await loadEngine(engine)).open(this);
    try {
      return model.solve({ deadline: performance.now() + 1000 * seconds });
    } finally {
      model.dispose();
    }
  }

  /** The greatest objective; −∞ when nothing is feasible. */
  async maximum() {
    return (await this.solve()).objective;
  }
}

/** Terms for the variables, with a list of coefficients or one for all. */
export const times = (variables, coefficients, factor = 1) =>
  variables.map((variable, i) => [variable, factor * (coefficients[i] ?? coefficients)]);

export const columnOf = (matrix, s) => matrix.map((row) => row[s]);
