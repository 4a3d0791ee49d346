import { seeded } from "../../src/numeric/random";
import { loadEngine } from "../../src/solver/engines/load";
import { sparse } from "../../src/solver/rows";
import { openTableau } from "../../src/solver/dual-simplex";
import { named, randomMarket, range, reportOf, sum } from "../support/cases";

test("the tableau agrees with HiGHS as rows arrive, on degenerate and infeasible programs too", async () => {
  const highs = await loadEngine("highs");
  const statuses = new Set();
  for (const seed of range(60)) {
    const random = seeded(seed + 1);
    const small = () => Math.floor(7 * random()) - 3;
    const columns = range(2 + (seed % 7)).map(() => ({ cost: small(), lower: -(seed % 2), upper: Math.abs(small()) }));
    const tableau = openTableau(columns);
    const model = highs.open({ columns, rows: [] });
    for (const k of range(6)) {
      const lower = small() - 1;
      const row = { slope: Float64Array.from(columns, small), lower, upper: [lower, lower + 3][k] ?? Infinity };
      tableau.addRow(row);
      model.addRows([{ ...row, ...sparse(row.slope) }]);
      const { status, objective } = model.solve({ deadline: Infinity });
      const point = tableau.solve();
      statuses.add(status);
      expect(point && sum(columns.map(({ cost }, i) => cost * point[i]))).toEqual(
        status === "optimal" ? expect.closeTo(objective, 8) : null,
      );
      if (!point) break;
    }
    model.dispose();
  }
  expect(statuses).toEqual(new Set(["optimal", "infeasible"]));
});

test.each([
  ["SSD", ""],
  ["SSD", "min=-0.3; max=0.4"],
  ["SSD", "objective=margin"],
  ["TSD", ""],
  ["SSD", "robust=probabilities; epsilon=0.05"],
])("a warm start ends where an engine alone does: %s %s", async (order, options) => {
  for (const seed of [1, 2, 3]) {
    const table = named(randomMarket(seed, 150, 25).table);
    const objective = async (solver) =>
      (await reportOf("SD.OPTIMIZE", table, "equal", order, `output=report; solver=${solver}; ${options}`)).Objective;
    expect(await objective("auto")).toBeCloseTo(await objective("highs"), 8);
  }
});

test("a long table gives the same optimum whether its tails are binned or, under unequal probabilities, ranked", async () => {
  const { table } = randomMarket(4, 6000, 26);
  const [p, count] = [1 / 6000, 6001];
  const split = range(count).map((t) => (t < 2 ? p / 2 : p));
  const mean = async (rows, probabilities) =>
    (await reportOf("SD.OPTIMIZE", named(rows), "equal", "SSD", "output=report", probabilities)).Objective;
  expect(await mean(table)).toBeCloseTo(await mean([table[0], ...table], split), 9);
});

test("a wide tableau, which hides most columns, agrees with HiGHS", async () => {
  const highs = await loadEngine("highs");
  for (const seed of range(6)) {
    const random = seeded(seed + 1);
    const columns = range(400).map(() => ({ cost: random(), lower: 0, upper: seed % 2 ? 1 : 0.004 }));
    const tableau = openTableau(columns);
    const model = highs.open({ columns, rows: [] });
    for (const k of range(25)) {
      const slope = Float64Array.from(columns, ({ cost }) => (k === 0 ? 1 : random() - cost));
      const row = k === 0 ? { slope, lower: 1, upper: 1 } : { slope, lower: -0.02, upper: Infinity };
      tableau.addRow(row);
      model.addRows([{ ...row, ...sparse(slope) }]);
      const point = tableau.solve();
      expect(sum(columns.map(({ cost }, i) => cost * point[i]))).toBeCloseTo(
        model.solve({ deadline: Infinity }).objective,
        8,
      );
    }
    model.dispose();
  }
});
