import { loadEngine } from "../../src/solver/engines/load";
import { atLeast, atMost, exactly } from "../../src/solver/rows";
import { SOLVERS } from "../support/cases";

const FOREVER = { deadline: Infinity };
const close = (values) => values.map((value) => expect.closeTo(value, 9));

// Hillier and Lieberman's Wyndor Glass problem: the optimum is 36 at (2, 6), with shadow prices 0, 1.5 and 1.
const wyndor = {
  columns: [3, 5].map((cost) => ({ cost, lower: 0, upper: Infinity })),
  rows: [atMost(4, [0, 1]), atMost(12, [1, 2]), atMost(18, [0, 3], [1, 2])],
};

describe.each(SOLVERS)("%s", (name) => {
  let model;
  const open = async (program) => (model = (await loadEngine(name)).open(program));
  afterEach(() => model.dispose());

  test("finds the optimum and its shadow prices", async () => {
    const { status, values, duals, objective } = (await open(wyndor)).solve(FOREVER);
    expect([status, [...values], [...duals], objective]).toEqual([
      "optimal",
      close([2, 6]),
      close([0, 1.5, 1]),
      expect.closeTo(36, 9),
    ]);
  });

  test("follows rows and columns as they are added, changed and removed", async () => {
    await open(wyndor);
    const best = () => model.solve(FOREVER).objective;
    model.addRows([atLeast(3, [0, 1])]);
    expect(best()).toBeCloseTo(31.5, 9);
    model.removeRows([1, 3]);
    expect(best()).toBeCloseTo(45, 9);
    model.setRowBounds(1, -Infinity, 10);
    expect(best()).toBeCloseTo(25, 9);
    model.setColumn(1, { cost: 5, lower: 0, upper: 2 });
    expect(best()).toBeCloseTo(16, 9);
    model.addColumns([{ cost: 4, lower: 0, upper: Infinity, indices: [1], values: [1] }]);
    expect(best()).toBeCloseTo(40, 9);
  });

  test("heeds a violation far below GLPK's own tolerance", async () => {
    await open({ columns: [{ cost: -1, lower: 0, upper: 1 }], rows: [atLeast(5e-9, [0, 1])] });
    expect(model.solve(FOREVER).values[0]).toBeCloseTo(5e-9, 12);
  });

  test("tells an infeasible program from an unbounded one", async () => {
    await open({ ...wyndor, rows: [...wyndor.rows, exactly(5, [0, 1])] });
    expect(model.solve(FOREVER).status).toBe("infeasible");
    model.removeRows([0, 2, 3]);
    expect(model.solve(FOREVER).status).toBe("unbounded");
  });

  test("solves a knapsack whose relaxation is fractional", async () => {
    const columns = [10, 13, 7].map((cost) => ({ cost, lower: 0, upper: 1, integer: true }));
    const { values, objective, bound } = (
      await open({
        columns,
        rows: [atMost(6, [0, 3], [1, 4], [2, 2])],
      })
    ).solve(FOREVER);
    expect([[...values], objective, bound]).toEqual([close([0, 1, 1]), ...close([20, 20])]);
  });

  test("stops when its deadline has passed", async () => {
    expect((await open(wyndor)).solve({ deadline: 0 }).status).toBe("stopped");
  });
});
