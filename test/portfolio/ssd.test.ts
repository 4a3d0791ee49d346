import { call } from "../../src/index";
import { excess, holds, smallestShift } from "../oracles/definitions";
import { dentchevaRuszczynski, kuosmanen, luedtke } from "../oracles/dominance-programs";
import { Program, times } from "../oracles/program";
import {
  column,
  dot,
  equal,
  failureOf,
  mean,
  named,
  randomMarket,
  randomProbabilities,
  range,
  reportOf,
  returnsOf,
  SOLVERS,
  weightsOf,
} from "../support/cases";

describe.each([...SOLVERS, "auto"])("with solver=%s", (solver) => {
  const optimize = async (table, benchmark, options, ...rest) =>
    weightsOf(await call("SD.OPTIMIZE", table, benchmark, "SSD", `solver=${solver}; ${options}`, ...rest));

  test.each(range(24))("the cuts reach the optimum of the three literal programs, seed %i", async (seed) => {
    const { table, p, y } = randomMarket(seed);
    const bounds = [
      { min: 0, max: 1 },
      { min: 0, max: 0.6 },
      { min: -0.3, max: 1.5 },
      { min: 0.05, max: 1 },
    ][(seed >> 1) % 4];
    const x = returnsOf(table, await optimize(table, "equal", `min=${bounds.min}; max=${bounds.max}`, p));
    const oracles = [dentchevaRuszczynski(table, p, y, p, bounds), luedtke(table, p, y, p, bounds)];
    if (seed % 3 !== 0) oracles.push(kuosmanen(table, y, bounds));
    for (const oracle of oracles) expect(dot(x, p)).toBeCloseTo(await oracle.maximum(), 9);
    expect(holds("SSD", x, y, p, p)).toBe(true);
    expect(await call("SSD.DOMINATES", x, y, null, p, p)).toBe(true);
  });

  // The smaller the returns beside the benchmark's, the more leverage it takes to reach them.
  test.each([
    [1, 0],
    [0.3, 0.5],
    [0.05, 2],
    [0.005, 10],
  ])("unlimited short sales reach the literal optimum with returns %d times the size", async (size, least) => {
    const { table: whole, p, y } = randomMarket(2, 40, 6);
    const table = whole.map((row) => row.map((value) => size * value + 0.02));
    const weights = await optimize(table, column(y), "min=none");
    expect(Math.max(...weights.map(Math.abs))).toBeGreaterThan(least);
    const oracle = luedtke(table, p, y, p, { min: -1000, max: 1000 });
    expect(dot(returnsOf(table, weights), p)).toBeCloseTo(await oracle.maximum(), 9);
  });

  test.each(range(8))("a benchmark with its own distribution, seed %i", async (seed) => {
    const { table, p, y, random } = randomMarket(seed);
    const own = [Math.min(...y), Math.min(...y) - 0.01, (Math.min(...y) + dot(y, p)) / 2];
    const q = randomProbabilities(random, 3);
    const x = returnsOf(table, await optimize(table, column(own), "", p, null, q));
    expect(dot(x, p)).toBeCloseTo(await luedtke(table, p, own, q).maximum(), 9);
  });

  test.each(range(4))(
    "objective=margin lifts the benchmark as far as the literal program can, seed %i",
    async (seed) => {
      const { table, p, y } = randomMarket(seed);
      const x = returnsOf(table, await optimize(table, "equal", "objective=margin", p));
      const margin = -smallestShift(
        (c) =>
          excess(
            x.map((value) => value + c),
            y,
            1,
            p,
            p,
          ) <= 1e-15,
      );
      const liftedBy = (c) =>
        luedtke(
          table,
          p,
          y.map((value) => value + c),
          p,
        ).maximum();
      expect(await liftedBy(margin - 1e-7)).toBeGreaterThan(-Infinity);
      expect(await liftedBy(margin + 1e-6)).toBe(-Infinity);
    },
  );

  test("a table of limits binds assets and groups as the same rows do in the literal program", async () => {
    const { table, p } = randomMarket(4, 12, 4);
    const y = table.map((row) => mean(row) - 0.02);
    const oracle = luedtke(table, p, y, p);
    oracle.atLeast([[1, 1]], 0.2);
    oracle.atMost(
      [
        [2, 1],
        [0, 1],
      ],
      0.6,
    );
    const listed = [
      ["Asset", "Min", "Max"],
      ["s2", "20%", null],
      ["S3 + S1", "none", 0.6],
    ];
    const matrix = [
      ["", "S3", "S1", "S2", "Min", "Max"],
      ["Floor", null, null, 1, 0.2, null],
      ["Pair", 1, 1, null, null, 0.6],
    ];
    for (const limits of [listed, matrix]) {
      expect(mean(returnsOf(table, await optimize(named(table), column(y), "", null, limits)))).toBeCloseTo(
        await oracle.maximum(),
        9,
      );
    }
    expect(await oracle.maximum()).toBeLessThan((await luedtke(table, p, y, p).maximum()) - 1e-5);
  });

  test("tiny daily returns, and gross returns, give the same weights", async () => {
    const { table } = randomMarket(2, 200, 6);
    const weights = await optimize(table, "equal", "");
    for (const change of [(value) => value / 1e4, (value) => 1 + value / 10]) {
      const changed = await optimize(
        table.map((row) => row.map(change)),
        "equal",
        "",
      );
      expect(changed).toEqual(weights.map((weight) => expect.closeTo(weight, 6)));
    }
  });

  test("a benchmark that only itself dominates is found, even rounded up within the tolerance", async () => {
    const table = [
      [0.1, -0.02],
      [-0.05, 0.01],
      [0.07, 0],
    ];
    const weights = await optimize(table, column(table.map(([first]) => first + 4e-10)), "");
    expect(weights).toEqual([expect.closeTo(1, 6), expect.closeTo(0, 6)]);
  });

  test.each(range(8))("θ is the literal program's gain with the benchmark as an asset, seed %i", async (seed) => {
    const { table, y, random } = randomMarket(seed);
    const index = y.map((value) => value + 0.02 * (random() - 0.5));
    const best = await kuosmanen(
      table.map((row, t) => [...row, index[t]]),
      index,
    ).maximum();
    expect(await call("KUOSMANEN.THETA", table, column(index), null, `solver=${solver}`)).toBeCloseTo(
      best - mean(index),
      9,
    );
  });

  test.each(range(8))("the portfolio maximises the expectation of its implied utility, seed %i", async (seed) => {
    const { table, p } = randomMarket(seed, 25, 4);
    const [, ...points] = await call("SD.OPTIMIZE", table, "equal", "SSD", `solver=${solver}; output=utility`, p);
    const utility = (z) => Math.min(...points.map(([at, value, slope]) => value + slope * (z - at)));
    const program = new Program();
    const w = program.weights(table, equal(25).fill(0));
    table.forEach((row, t) => {
      const level = program.variable({ cost: p[t], lower: -Infinity });
      for (const [at, value, slope] of points)
        program.atMost([[level, 1], ...times(w, row, -slope)], value - slope * at);
    });
    const x = returnsOf(table, await optimize(table, "equal", "", p));
    expect(dot(x.map(utility), p)).toBeCloseTo(await program.maximum(), 9);
  });
});

const TWO = [
  ["A", "B"],
  [0.01, 0.02],
  [-0.03, -0.02],
  [0, 0.01],
];

test("output=returns is the portfolio's series, and output=report says how it was solved and read", async () => {
  expect(await call("SD.OPTIMIZE", TWO, "equal", null, "output=returns")).toEqual(column([0.02, -0.02, 0.01]));
  expect(await reportOf("SD.OPTIMIZE", TWO, "A", null, "output=report; solver=highs")).toMatchObject({
    Status: "optimal",
    Objective: expect.closeTo(0.01 / 3, 12),
    Gap: expect.closeTo(0, 12),
    Solver: "HiGHS",
    "Dominance gap": expect.closeTo(-0.01, 12),
    "Read as": "3 scenarios, 1 asset, benchmark A",
  });
});

test("auto gives narrow problems to GLPK and wide ones to HiGHS", async () => {
  const solverFor = async (assets) =>
    (await reportOf("SD.OPTIMIZE", randomMarket(2, 30, assets).table, "equal", null, "output=report")).Solver;
  expect([await solverFor(5), await solverFor(600)]).toEqual(["GLPK", "HiGHS"]);
});

test.each([
  [[TWO, column([0.03, 0, 0.02])], "#N/A", /No portfolio dominates the benchmark by SSD.*is 0\.02\./],
  [[TWO, "equal", "SSD", "max=0.4"], "#N/A", /limits conflict.*max=0\.4.*at most 0\.8/],
  [[TWO, "equal", "SSD", "min=0.6"], "#N/A", /limits conflict.*min=0\.6.*at least 1\.2/],
  [[TWO, "equal", "SSD", null, null, [["A+B", 0, 0.5]]], "#N/A", /limits conflict.*row 1 of Limits/],
  [[TWO, "equal", "SSD", null, null, [["C", 0, 0.5]]], "#VALUE!", /Limits, row 1: "C" is not a column/],
  [[TWO, "equal", "SSD", "min=none"], "#N/A", /ever larger short sales/],
  [[TWO, column([0.03, 0, 0.02]), "SSD", "seconds=1e-9"], "#N/A", /Time ran out before any portfolio/],
  [[TWO, "equal", "SSD", "mxa=0.6"], "#VALUE!", /"mxa" is not an option\. The nearest is "max"/],
  [[TWO, column([0.01, 0.02])], "#VALUE!", /Benchmark has 2 rows, but Returns has 3/],
  [
    [
      [
        ["Alpha", "Beta"],
        [0.01, 0.02],
        [0.02, "oops"],
      ],
      "equal",
    ],
    "#VALUE!",
    /^Returns, row 3, column Beta: "oops" is not a number\.$/,
  ],
])("SD.OPTIMIZE explains failure %#", async (args, code, message) => {
  expect(await failureOf("SD.OPTIMIZE", ...args)).toEqual({ code, message: expect.stringMatching(message) });
});
