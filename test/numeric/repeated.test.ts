import { matrixOf, rowOf } from "../../src/numeric/matrix";
import { seeded } from "../../src/numeric/random";
import { multiplierOf, runningTotalOf } from "../../src/numeric/repeated";
import { dot, range, sum } from "../support/cases";

const random = seeded(1);

test("repeated products are the plain products, however many assets are held", () => {
  const matrix = matrixOf(81, 20, () => random() - 0.5);
  const multiply = multiplierOf(matrix);
  for (const held of [0, 1, 3, 4, 5, 10, 20]) {
    const weights = Float64Array.from(range(20), (i) => ((7 * i + held) % 20 < held ? random() : 0));
    const errors = multiply(weights).map((value, t) => Math.abs(value - dot([...rowOf(matrix, t)], weights)));
    expect(Math.max(...errors)).toBeLessThan(1e-14);
  }
});

test("a running total follows any change of order and length", () => {
  const matrix = matrixOf(30, 3, () => random() - 0.5);
  const factors = Float64Array.from(range(30), random);
  const totalOf = runningTotalOf(matrix, factors);
  for (const count of [5, 20, 0, 30, 7, 7]) {
    const keys = range(30).map(random);
    const order = range(30).sort((a, b) => keys[a] - keys[b]);
    const plain = range(3).map((i) => sum(order.slice(0, count).map((t) => factors[t] * rowOf(matrix, t)[i])));
    expect([...totalOf(Int32Array.from(order), count)]).toEqual(plain.map((value) => expect.closeTo(value, 13)));
  }
});
