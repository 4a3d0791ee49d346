/** A dense matrix, stored row after row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const values = new Float64Array(rows * columns);
  for (let t = 0; t < rows; t++) for (let i = 0; i < columns; i++) values[t * columns + i] = entry(t, i);
  return { rows, columns, values };
}

/** A view of one row. */
export function rowOf({ columns, values }: Matrix, row: number): Float64Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

export function columnOf({ rows, columns, values }: Matrix, column: number): Float64Array {
  const series = new Float64Array(rows);
  for (let t = 0; t < rows; t++) series[t] = values[t * columns + column];
  return series;
}

/** A view of the rows from `from` up to, but not including, `to`. */
export function sliceRows({ columns, values }: Matrix, from: number, to: number): Matrix {
  return { rows: to - from, columns, values: values.subarray(from * columns, to * columns) };
}

export function pickRows(matrix: Matrix, rows: ArrayLike<number>): Matrix {
  const { columns, values } = matrix;
  return matrixOf(rows.length, columns, (t, i) => values[rows[t] * columns + i]);
}

export function pickColumns(matrix: Matrix, kept: ArrayLike<number>): Matrix {
  const { rows, columns, values } = matrix;
  return matrixOf(rows, kept.length, (t, i) => values[t * columns + kept[i]]);
}

export function appendColumn({ rows, columns, values }: Matrix, column: Float64Array): Matrix {
  const wider = new Float64Array(rows * (columns + 1));
  for (let t = 0; t < rows; t++) {
    for (let i = 0; i < columns; i++) wider[t * (columns + 1) + i] = values[t * columns + i];
    wider[t * (columns + 1) + columns] = column[t];
  }
  return { rows, columns: columns + 1, values: wider };
}

/** The product Rw. Zero weights cost nothing, and optimal portfolios are mostly zeros. */
export function times({ rows, columns, values }: Matrix, weights: ArrayLike<number>): Float64Array {
  const held = new Int32Array(columns);
  let count = 0;
  for (let i = 0; i < columns; i++) if (weights[i] !== 0) held[count++] = i;
  const product = new Float64Array(rows);
  for (let t = 0, start = 0; t < rows; t++, start += columns) {
    let total = 0;
    for (let k = 0; k < count; k++) total += values[start + held[k]] * weights[held[k]];
    product[t] = total;
  }
  return product;
}

/** Adds `factor` times one row of the matrix to `total`. */
export function addRow(total: Float64Array, { columns, values }: Matrix, row: number, factor: number): void {
  for (let i = 0, at = row * columns; i < columns; i++, at++) total[i] += factor * values[at];
}

/** The product qᵀR: with probabilities for q, each column's mean. */
export function weightedRows(matrix: Matrix, factors: Float64Array): Float64Array {
  const total = new Float64Array(matrix.columns);
  for (let t = 0; t < matrix.rows; t++) if (factors[t] !== 0) addRow(total, matrix, t, factors[t]);
  return total;
}
