import { call } from "../../src/index";
import { seeded } from "../../src/numeric/random";
import { bestMix } from "../oracles/first-order";
import { Program, times } from "../oracles/program";
import { ascending, column, equal, failureOf, mean, randomMarket, range, reportOf } from "../support/cases";

function pairOf(seed) {
  const random = seeded(seed + 1);
  return [4, 6].map((rows) => range(rows).map(() => Math.round(20 * random() - 8) / 100));
}

const moment = (x, z, power) => mean(x.map((value) => (value < z ? (z - value) ** power : 0)));
const THRESHOLDS = [...range(600).map((k) => -0.3 + k / 1000), ...range(200).map((k) => 0.3 * 1.04 ** k)];
const holdsOnGrid = (order, x, y) =>
  Math.min(...x) >= Math.min(...y) &&
  mean(x) >= mean(y) &&
  THRESHOLDS.every((z) => moment(x, z, order - 1) <= moment(y, z, order - 1) * (1 + 1e-13));

test.each([2.5, 3.0000001, 4, 7, 10])(
  "the gap of order %d is the least shift that passes its definition",
  async (order) => {
    for (const seed of range(15)) {
      const [x, y] = pairOf(seed);
      const gap = await call("SD.GAP", x, y, order);
      expect(
        [1e-8, -1e-4].map((more) =>
          holdsOnGrid(
            order,
            x.map((value) => value + gap + more),
            y,
          ),
        ),
      ).toEqual([true, false]);
      if (Math.abs(order - 3) < 1e-6) expect(gap).toBeCloseTo(await call("SD.GAP", x, y, "TSD"), 7);
    }
  },
);

test("each order implies the next", async () => {
  for (const seed of range(40)) {
    const gaps = [];
    for (const order of [1, 2, 2.2, 3, 3.5, 4, 6, 10]) gaps.push(await call("SD.GAP", ...pairOf(seed), order));
    expect(gaps.filter((gap, k) => gap > gaps[k - 1] + 1e-8)).toEqual([]);
  }
});

test.each([2.5, 4, 8])("the optimum of order %d is the best mix of a fine grid", async (order) => {
  for (const seed of [2, 4]) {
    const { table } = randomMarket(seed, 7, 2);
    const y = table.map((row) => mean(row) - 0.002);
    const best = bestMix(table, equal(7), (x) => holdsOnGrid(order, x, y), 500);
    const { Objective } = await reportOf("SD.OPTIMIZE", table, column(y), order, "output=report");
    expect(Objective - best).toBeGreaterThan(-1e-7);
    expect(Objective - best).toBeLessThan(Math.abs(mean(table.map(([a, b]) => a - b))) / 500 + 1e-9);
  }
});

test("curves and matrices take a higher order", async () => {
  const [x, y] = pairOf(3);
  const [, ...rows] = await call("SD.CURVE", x, y, 4.5);
  for (const [z, own, other] of rows)
    expect([own, other]).toEqual([x, y].map((each) => expect.closeTo(moment(each, z, 3.5), 12)));
  // The first three moments are equal, and A has the thinner tails.
  const table = [
    ["A", "B"],
    ...[-1, -1, -1, -1, 1, 1, 1, 1].map((a, t) => [a / 100, [-2, 0, 0, 0, 0, 0, 0, 2][t] / 100]),
  ];
  expect([
    (await call("SD.MATRIX", table, 3, "zeros=keep"))[1][2],
    (await call("SD.MATRIX", table, 4, "zeros=keep"))[1][2],
  ]).toEqual([false, true]);
});

test.each([
  ["FSD", 0],
  ["SSD", 1],
])("the %s ratio is that of a fine integration, and a pair's add up to 1", async (order, power) => {
  for (const seed of range(20)) {
    const [x, y] = pairOf(seed);
    const [least, most] = [Math.min(...x, ...y), Math.max(...x, ...y)];
    const leads = range(4000)
      .map((k) => least + ((k + 0.5) * (most - least)) / 4000)
      .map((z) => moment(x, z, power) - moment(y, z, power));
    const ratio = await call("SD.ALMOST", x, y, order);
    expect(ratio).toBeCloseTo(mean(leads.map((lead) => Math.max(0, lead))) / mean(leads.map(Math.abs)), 2);
    expect(ratio + (await call("SD.ALMOST", y, x, order))).toBeCloseTo(1, 12);
    expect(await call("SD.ALMOST", x, ascending(x), order)).toBe(0);
  }
});

test("certainty equivalents are those worked by hand", async () => {
  const bet = [["Bet"], [0.5], [-0.25]];
  expect(await call("SD.CERTAINTY", bet, [[0, 1, 2]], "units=decimal")).toEqual([
    ["Aversion", 0, 1, 2],
    ["Bet", ...[0.125, Math.sqrt(1.125) - 1, 0].map((value) => expect.closeTo(value, 12))],
  ]);
  const [, [, mild, wild]] = await call("SD.CERTAINTY", bet, [[2, 1e6]], "utility=exponential; units=decimal");
  expect([mild, wild]).toEqual([
    expect.closeTo(-Math.log((Math.exp(-1) + Math.exp(0.5)) / 2) / 2, 12),
    expect.closeTo(-0.25, 5),
  ]);
});

test.each(["power", "exponential"])("a dominating series has the higher %s certainty equivalent", async (utility) => {
  for (const seed of range(15)) {
    const [x, y] = pairOf(seed).map((each) => each.slice(0, 4));
    const gap = await call("SD.GAP", x, y);
    const table = x.map((value, t) => [value + gap, y[t]]);
    const [, own, other] = await call(
      "SD.CERTAINTY",
      table,
      [[0, 0.5, 1, 3, 30, 500]],
      `utility=${utility}; zeros=keep`,
    );
    expect(own.filter((value, k) => k > 0 && value < other[k] - 1e-9)).toEqual([]);
  }
});

test.each(["contact", "subsample"])(
  "the %s p-value ignores units, and tells a clear failure from noise",
  async (method) => {
    const { table } = randomMarket(2, 200, 2);
    const [a, b] = [0, 1].map((i) => table.map((row) => row[i]));
    const shuffled = a.map((_, t) => a[(7 * t) % 200] - 1e-4);
    for (const order of ["FSD", "SSD", "TSD"]) {
      const pValue = (x, y, factor = 1) =>
        call(
          "SD.PVALUE",
          ...[x, y].map((each) => each.map((value) => factor * value)),
          order,
          `method=${method}; draws=199`,
        );
      expect(await pValue(b, a, 128)).toBe(await pValue(b, a));
      expect(
        await pValue(
          a.map((value) => value - 0.02),
          a,
        ),
      ).toBeLessThan(0.03);
      expect(await pValue(shuffled, a)).toBeGreaterThan(0.3);
    }
  },
);

test("efficiency is rejected for a clear alpha, and its p-value is 1 when Post's program finds no gain", async () => {
  const pValue = async (table, y, more = "") =>
    (await call("SD.EFFICIENCY", table, y, "SSD", `draws=99; ${more}`)).at(-1);
  const ones = new Set();
  for (const seed of range(12)) {
    const table = randomMarket(2 * seed + 2, 8, 3).table.sort((a, b) => a[0] - b[0]);
    const program = new Program();
    const w = program.weights(table, equal(8));
    for (const k of range(8)) {
      const tail = range(3).map((i) => mean(table.slice(0, k + 1).map((row) => row[i])));
      program.atLeast(times(w, tail), tail[0]);
    }
    const isEfficient = (await program.maximum()) < mean(table.map(([first]) => first)) + 1e-10;
    ones.add(isEfficient);
    if (isEfficient) expect(await pValue(table, [[1, 0, 0]])).toEqual(["P-value", 1]);
  }
  expect(ones.size).toBe(2);
  const { table, y, random } = randomMarket(2, 300, 3);
  const ahead = table.map((row, t) => [...row, y[t] + 0.02 + 0.04 * (random() - 0.5)]);
  expect((await pValue(ahead, column(y), "block=5; seed=3"))[1]).toBeLessThan(0.05);
});

test.each([
  ["from 2 to 10", "SD.GAP", [1, 2], [2, 1], 11],
  [
    "from 2 to 10",
    "SD.OPTIMIZE",
    [
      [0.01, 0.02],
      [0.02, 0],
    ],
    "equal",
    1.5,
  ],
  ["leaves no wealth", "SD.CERTAINTY", [["A"], [0.01], [-1], [0.02]], null, "units=decimal"],
  ["needs at least 30 rows", "SD.PVALUE", [1, 2, 5], [2, 3, 1], "SSD", "method=subsample"],
  [
    "cannot go with FSD",
    "SD.EFFICIENCY",
    [
      [0.01, 0.02],
      [0.02, 0],
    ],
    "equal",
    "FSD",
    "draws=99",
  ],
])("bad input is refused: %s", async (words, ...formula) => {
  expect(await failureOf(...formula)).toEqual({ code: "#VALUE!", message: expect.stringContaining(words) });
});
