import { call } from "../../src/index";
import { normal, seeded } from "../../src/numeric/random";
import { partialMoment } from "../oracles/definitions";
import { column, equal, failureOf, named, randomMarket, range, returnsOf } from "../support/cases";

const [X, Y] = [
  [0.97, 1, 1.4],
  [0.9, 1.1, 1.3],
];
const near = (value) => expect.closeTo(value, 6);

test("SD.COMPARE says who dominates and where x fails, as worked by hand", async () => {
  // F_x is above F_y on [1, 1.1). The shortfall of x passes that of y at 1.07, and is back under it at the top, 1.4 − 0.07 = 1.33.
  const [header, first, second, third, dara] = await call("SD.COMPARE", X, Y);
  expect(header).toEqual(["Order", "Dominant", "Gap of x", "Gap of y", "Fails from", "Fails to", "Worst at"]);
  expect(first).toEqual(["FSD", "neither", near(0.1), near(0.1), 1, 1.1, 1]);
  expect(second).toEqual(["SSD", "neither", near(0.015), near(0.07), near(1.07), near(1.33), 1.1]);
  expect([third, dara].map((row) => [row[1], row[4]])).toEqual([
    ["x", ""],
    ["x", ""],
  ]);
  expect((await call("SD.COMPARE", Y, X))[3].slice(0, 2)).toEqual(["TSD", "y"]);
  expect((await call("SD.COMPARE", Y, Y))[1][1]).toBe("both");
});

test.each([
  ["FSD", 0],
  ["SSD", 1],
  ["TSD", 2],
])("SD.CURVE for %s is the lower partial moment of power %i", async (order, power) => {
  for (const options of ["", "points=9"]) {
    const [header, ...rows] = await call("SD.CURVE", X, Y, order, options);
    expect(header).toEqual(["Threshold", "x", "y", "Difference"]);
    expect([rows[0][0], rows.at(-1)[0]]).toEqual([0.9, 1.4]);
    for (const [z, ...values] of rows) {
      const [own, other] = [X, Y].map((series) => partialMoment(series, equal(3), z, power));
      expect(values).toEqual([own, other, own - other].map(near));
    }
  }
});

test("SD.MATRIX shows who dominates whom, and equal columns leave each other undominated", async () => {
  const table = [
    ["Sure", "Same", "Spread", "Bold"],
    [2, 2, 1, -1],
    [2, 2, 3, 9],
  ];
  expect((await call("SD.MATRIX", table)).slice(1)).toEqual([
    ["Sure", true, true, true, false, true],
    ["Same", true, true, true, false, true],
    ["Spread", false, false, true, false, false],
    ["Bold", false, false, false, true, true],
  ]);
  expect((await call("SD.MATRIX", table, "SSD", "strict=true"))[1]).toEqual(["Sure", false, false, true, false, true]);
});

test("SD.CHECK is SD.COMPARE and SD.PVALUE on the two portfolios' returns", async () => {
  const { table, y } = randomMarket(2, 40, 3);
  const x = returnsOf(table, [0.25, 0, 0.75]);
  const [, ...checked] = await call(
    "SD.CHECK",
    named(table),
    [
      ["S3", 0.75],
      ["S1", 0.25],
    ],
    column(y),
  );
  const [, ...compared] = await call("SD.COMPARE", x, y);
  expect(checked.map((row) => row.slice(2, 7))).toEqual(compared.map((row) => row.slice(2)));
  expect(checked[1][7]).toBe(await call("SD.PVALUE", x, y));
});

describe("SD.PARAMETRIC", () => {
  /** Evenly spaced quantiles, the normal's from a large sorted sample made symmetric. */
  const random = seeded(1);
  const half = range(2000).map(() => Math.abs(normal(random)));
  const standard = [...half, ...half.map((value) => -value)];
  const shares = range(4001).map((k) => k / 4000);
  const SAMPLES = {
    normal: ([centre, spread]) => standard.map((z) => centre + spread * z),
    lognormal: ([centre, spread]) => standard.map((z) => Math.exp(centre + spread * z)),
    uniform: ([lower, upper]) => shares.map((u) => lower + (upper - lower) * u),
    exponential: ([scale]) => shares.slice(0, -1).map((u) => -scale * Math.log(1 - u)),
  };

  test.each([
    ["normal", [1, 2], [0, 2]],
    ["normal", [1, 1], [0.9, 2]],
    ["normal", [1, 2], [0, 1]],
    ["normal", [0, 1], [0.5, 2]],
    ["lognormal", [0.2, 0.3], [0, 0.3]],
    ["lognormal", [0.2, 0.2], [0, 0.5]],
    ["lognormal", [0.05, 0.2], [0, 0.5]],
    ["uniform", [1, 5], [0, 4]],
    ["uniform", [2, 3], [0, 4]],
    ["uniform", [1, 2], [0, 4]],
    ["uniform", [-1, 9], [0, 4]],
    ["exponential", [2], [1]],
    ["exponential", [1], [2]],
  ])("%s %j against %j agrees with large samples", async (family, x, y) => {
    for (const order of ["FSD", "SSD", "TSD", "DARA"]) {
      expect(await call("SD.PARAMETRIC", family, [x], [y], order)).toBe(
        await call(`${order}.DOMINATES`, SAMPLES[family](x), SAMPLES[family](y)),
      );
    }
  });

  test.each([
    ["normal", [0, -1], /x: the standard deviation must be above 0, not -1/],
    ["uniform", [2, 1], /x: the upper end must be above the lower end/],
    ["normal", [1], /x has 1 parameter, but needs the mean and standard deviation/],
    ["gamma", [1, 1], /normal, lognormal, uniform or exponential/],
  ])("%s %j is refused", async (family, x, message) => {
    expect((await failureOf("SD.PARAMETRIC", family, [x], [[0, 1]])).message).toMatch(message);
  });
});

describe("SD.PVALUE", () => {
  const random = seeded(5);
  const market = range(200).map(() => normal(random));
  const lagging = market.map((value) => value - 0.05 + 0.05 * normal(random));

  test("is the exact bootstrap probability of a case small enough to list", async () => {
    // x = (0, 1) and y = (1, 1): the FSD statistic is 1/2. A resample matches it only by drawing row 1 twice.
    expect(await call("SD.PVALUE", [0, 1], [1, 1], "FSD", "draws=20000")).toBeCloseTo(0.25, 2);
  });

  test("is 1 when x dominates, and the same on every recalculation, in any order of rows", async () => {
    expect(
      await call(
        "SD.PVALUE",
        market.map((value) => value + 1),
        market,
      ),
    ).toBe(1);
    const noisy = market.map((value) => value + 0.3 * normal(random));
    const p = await call("SD.PVALUE", noisy, market);
    expect(await call("SD.PVALUE", noisy.toReversed(), market.toReversed())).toBe(p);
    expect(await call("SD.PVALUE", noisy, market, "SSD", "seed=2")).not.toBe(p);
  });

  test.each(["FSD", "SSD", "TSD"])("finds a small steady lag in %s because it keeps pairs together", async (order) => {
    expect(await call("SD.PVALUE", lagging, market, order)).toBeLessThan(order === "FSD" ? 0.2 : 0.01);
    expect(await call("SD.PVALUE", lagging, market, order, "paired=false")).toBeGreaterThan(0.25);
  });

  test("is less sure with blocks when the lag comes in long spells", async () => {
    const spells = market.map((value, t) => value + (Math.floor(t / 25) % 2 ? -0.3 : 0.2));
    expect(await call("SD.PVALUE", spells, market, "SSD", "block=25")).toBeGreaterThan(
      3 * (await call("SD.PVALUE", spells, market)),
    );
  });

  test("refuses unequal lengths unless they are said to be independent, and overlong blocks", async () => {
    expect((await failureOf("SD.PVALUE", market, market.slice(1))).message).toMatch(/199 rows.*200.*paired=false/);
    expect((await failureOf("SD.PVALUE", lagging, market, "SSD", "block=150")).message).toMatch(
      /block=150 is more than half/,
    );
  });
});
