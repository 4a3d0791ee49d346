import { normal, seeded } from "../../src/numeric/random";
import { solveQuadratic } from "../../src/solver/quadratic";
import { dot, range, sum } from "../support/cases";

test.each(range(40))("the answer meets the optimality conditions, seed %i", (seed) => {
  const random = seeded(seed);
  const n = 2 + (seed % 7);
  const vector = () => Float64Array.from(range(n), () => normal(random));
  const root = range(n + 1).map(vector);
  const hessian = range(n).map((i) => range(n).map((j) => sum(root.map((row) => row[i] * row[j]))));
  const [gradient, inside] = [vector(), vector()];
  const constraints = range(3 * n).map((k) => {
    const direction = vector();
    return { normal: direction, bound: dot(direction, inside) - (k === 0 ? 0 : random()), isEquality: k === 0 };
  });
  constraints.push(constraints[1]);

  const { point, multipliers } = solveQuadratic(Float64Array.from(hessian.flat()), gradient, constraints);
  constraints.forEach(({ normal: direction, bound, isEquality }, k) => {
    const slack = dot(direction, point) - bound;
    expect(Math.min(slack, isEquality ? -slack : multipliers[k])).toBeGreaterThan(-1e-9);
    expect(slack * multipliers[k]).toBeCloseTo(0, 8);
  });
  for (const i of range(n))
    expect(
      gradient[i] -
        dot(hessian[i], point) +
        dot(
          multipliers,
          constraints.map((each) => each.normal[i]),
        ),
    ).toBeCloseTo(0, 8);
});

test("a bound on one variable acts as its row does", () => {
  // The free optimum of 2x + 2y − ½(x² + y²) is (2, 2). With x ≤ 1 and y ≥ 5, the multipliers are 1 and 3.
  const { point, multipliers } = solveQuadratic(Float64Array.of(1, 0, 0, 1), Float64Array.of(2, 2), [
    { normal: { position: 0, sign: -1 }, bound: -1 },
    { normal: { position: 1, sign: 1 }, bound: 5 },
  ]);
  expect([...point, ...multipliers]).toEqual([1, 5, 1, 3].map((value) => expect.closeTo(value, 12)));
});

test("constraints that conflict give no answer", () => {
  const one = Float64Array.of(1);
  expect(
    solveQuadratic(one, one, [
      { normal: one, bound: 1 },
      { normal: Float64Array.of(-1), bound: 0 },
    ]),
  ).toBeNull();
});
