// Products with one table, asked for round after round. A large table does not fit the processor's cache, so these read
// as little of it as they can.
import { addRows, columnOf, type Matrix, times } from "./matrix";
import { addMultiple, indices } from "./vectors";

export function fitsCache({ values }: Matrix): boolean {
  return values.length <= 150_000;
}

/** `times` on this matrix. The few columns that are ever held are copied out, so that the rest stay unread. */
export function multiplierOf(matrix: Matrix): (weights: Float64Array) => Float64Array {
  if (fitsCache(matrix)) return (weights) => times(matrix, weights);
  const copies: Float64Array[] = [];
  return (weights) => {
    const held = indices(matrix.columns).filter((i) => weights[i] !== 0);
    if (held.length > matrix.columns / 2) return times(matrix, weights);
    const product = new Float64Array(matrix.rows);
    for (let k = 0; k < held.length; k += 4) {
      const four = [0, 1, 2, 3].map((j) => held[k + j] ?? held[k]);
      addFour(
        product,
        four.map((i) => (copies[i] ??= columnOf(matrix, i))),
        Float64Array.from(four, (i, j) => (k + j < held.length ? weights[i] : 0)),
      );
    }
    return product;
  };
}

function addFour(total: Float64Array, [a, b, c, d]: readonly Float64Array[], factors: Float64Array): void {
  const fa = factors[0];
  const fb = factors[1];
  const fc = factors[2];
  const fd = factors[3];
  for (let t = 0; t < total.length; t++) total[t] += fa * a[t] + fb * b[t] + fc * c[t] + fd * d[t];
}

/** Gives the sum of the first `count` rows in `order`, each times its factor, reading only rows that came or went. */
export function runningTotalOf(
  matrix: Matrix,
  factors: Float64Array,
): (order: Int32Array, count: number) => Float64Array {
  const isIn = new Uint8Array(matrix.rows);
  const moved = new Int32Array(matrix.rows);
  const [came, went] = [new Float64Array(matrix.columns), new Float64Array(matrix.columns)];
  return (order, count) => {
    addRows(came, matrix, mark(isIn, order.subarray(0, count), 1, moved), factors);
    addRows(went, matrix, mark(isIn, order.subarray(count), 0, moved), factors);
    addMultiple(came, went, -1);
    went.fill(0);
    return came.slice();
  };
}

/** Sets the flags of these rows, and lists in `moved` those that changed. */
function mark(flags: Uint8Array, rows: Int32Array, flag: number, moved: Int32Array): Int32Array {
  let count = 0;
  for (let k = 0; k < rows.length; k++) {
    if (flags[rows[k]] === flag) continue;
    flags[rows[k]] = flag;
    moved[count++] = rows[k];
  }
  return moved.subarray(0, count);
}
