// Seeded degenerate tables. Every portfolio and every refusal is checked against a literal program.
import { call } from "../../src/index";
import { normal, randomIndex, seeded } from "../../src/numeric/random";
import { holds } from "../oracles/definitions";
import { dentchevaRuszczynski, kuosmanen } from "../oracles/dominance-programs";
import { Program, times } from "../oracles/program";
import { column, dot, equal, mean, named, randomMarket, range, returnsOf, sum, weightsOf } from "../support/cases";
import { stepClock } from "../support/clock";

const SEEDS = range(Number(process.env.SEEDS ?? 48));
const PLAIN = "zeros=keep; input=returns; units=decimal";
const CEILING = 1000;

const withColumn = (table, entry) => table.map((row, t) => [...row, entry(row, t)]);
const FLAWS = {
  copy: (table) => withColumn(table, (row) => row[0]),
  nearCopy: (table, random) => withColumn(table, (row) => row[0] + 1e-4 * normal(random)),
  mix: (table) => withColumn(table, mean),
  cash: (table) => withColumn(table, () => 0),
  deposit: (table) => withColumn(table, () => 0.001),
  hedge: (table) => withColumn(table, (row) => -row[0]),
  outlier: (table) => table.map((row, t) => (t === 1 ? [5, ...row.slice(1)] : row)),
  wide: (table, random) => table.map((row) => [...row, ...table.map(() => 0.03 * normal(random))]),
};
const BOUNDS = [
  { min: 0, max: 1, options: "min=0" },
  { min: -0.5, max: 1, options: "min=-0.5; max=1" },
  { min: -CEILING, max: CEILING, options: "min=none" },
  { min: -CEILING, max: CEILING, options: "min=none" },
];

function draw(seed) {
  const random = seeded(1000 + seed);
  const oneOf = (items) => items[randomIndex(random, items.length)];
  let { table } = randomMarket(seed, 5 + randomIndex(random, 4), 2 + randomIndex(random, 2));
  for (let flaws = 1 + randomIndex(random, 2); flaws > 0; flaws--) table = oneOf(Object.values(FLAWS))(table, random);
  const y = oneOf([table.map(mean), table.map(mean), table.map(() => 0), table.map((row) => row[0] + 0.004)]);
  return { table, y, p: equal(y.length), bounds: oneOf(BOUNDS) };
}

const deviation = (x) => Math.sqrt(sum(x.map((value) => (value - mean(x)) ** 2)) / (x.length - 1));
const centred = (table) => table.map((row) => row.map((value, i) => value - mean(table.map((other) => other[i]))));

/** The weights, or the message of the refusal. */
const attempt = (...args) =>
  call(...args).then(
    (answer) => ({ weights: weightsOf(answer) }),
    ({ message }) => ({ message }),
  );

/** Portfolios within the bounds whose centred returns are the benchmark's, times a factor of at most `most` in size. */
function scaledCopies(table, y, bounds, most) {
  const program = new Program();
  const w = program.weights(table, equal(y.length), bounds);
  const factor = program.variable({ lower: -most, upper: most });
  centred(table).forEach((row, t) => program.equal([...times(w, row, 100), [factor, 100 * (mean(y) - y[t])]], 0));
  return program;
}

function leastMad(table, bounds) {
  const program = new Program();
  const w = program.vector(table[0].length, { lower: bounds.min, upper: bounds.max });
  program.equal(times(w, 1), 1);
  for (const row of centred(table))
    program.atLeast([...times(w, row), [program.variable({ cost: -2 / table.length }), 1]], 0);
  return program;
}

function expectWithin(weights, { min, max }) {
  expect(sum(weights)).toBeCloseTo(1, 7);
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(min);
  expect(Math.max(...weights)).toBeLessThanOrEqual(max);
}

describe.each(SEEDS)("degenerate table %i", (seed) => {
  const { table, y, p, bounds } = draw(seed);
  const options = `${PLAIN}; ${bounds.options}`;
  const optimize = (order) => attempt("SD.OPTIMIZE", named(table), column(y), order, options);
  const narrower = { min: 0.9 * bounds.min, max: 0.9 * bounds.max };
  const gainsToTheCeiling = async (program) =>
    bounds.max === CEILING && (await program(bounds).maximum()) > (await program(narrower).maximum()) + 1e-7;
  const ssd = (box) => dentchevaRuszczynski(table, p, y, p, box);

  test("SSD gives the literal program's optimum, or its reason for having none", async () => {
    const { weights, message } = await optimize("SSD");
    const best = await ssd(bounds).maximum();
    if (best === -Infinity) return expect(message).toMatch(/No portfolio dominates/);
    if (await gainsToTheCeiling(ssd)) return expect(message).toMatch(/ever larger/);
    expect(message).toBeUndefined();
    expectWithin(weights, bounds);
    expect(holds("SSD", returnsOf(table, weights), y, p, p, 1e-7)).toBe(true);
    expect(mean(returnsOf(table, weights))).toBeCloseTo(best, 6);
  });

  test("FSD does no better than SSD, and as well as the integer program", async () => {
    const { weights, message } = await optimize("FSD");
    // In a box of ten, an engine's tolerance on a binary is still far below a return.
    const box = { min: Math.max(bounds.min, -10), max: Math.min(bounds.max, 10) };
    const best = await kuosmanen(table, y, { ...box, integer: true }).maximum();
    if (/No portfolio dominates/.test(message)) return expect(best).toBe(-Infinity);
    if (/ever larger/.test(message)) return expect(await gainsToTheCeiling(ssd)).toBe(true);
    expect(message).toBeUndefined();
    expectWithin(weights, bounds);
    expect(holds("FSD", returnsOf(table, weights), y, p, p, 1e-7)).toBe(true);
    expect(mean(returnsOf(table, weights))).toBeGreaterThan(best - 1e-5);
  });

  test("TSD does at least as well as SSD", async () => {
    const { weights, message } = await optimize("TSD");
    const best = await ssd(bounds).maximum();
    if (/No portfolio dominates/.test(message)) return expect(best).toBe(-Infinity);
    // No return may fall below the benchmark's worst, so the two orders gain along the same directions.
    const floored = (box) => dentchevaRuszczynski(table, p, [Math.min(...y)], [1], box);
    if (/ever larger/.test(message)) return expect(await gainsToTheCeiling(floored)).toBe(true);
    expect(message).toBeUndefined();
    expectWithin(weights, bounds);
    expect(holds("TSD", returnsOf(table, weights), y, p, p, 1e-7)).toBe(true);
    expect(mean(returnsOf(table, weights))).toBeGreaterThan(best - 1e-6);
  });

  test("MV does at least as well as any scaled copy of the benchmark", async () => {
    const { weights, message } = await optimize("MV");
    const best = await scaledCopies(table, y, bounds, 1).maximum();
    if (/No portfolio dominates/.test(message)) return expect(best).toBe(-Infinity);
    if (/ever larger/.test(message)) {
      // A box on the centred returns holds the ball of the benchmark's variance.
      const reach = deviation(y) * Math.sqrt(y.length);
      const enclosing = (box) => {
        const program = new Program();
        const w = program.weights(table, p, box);
        for (const row of centred(table)) program.between(times(w, row), -reach, reach);
        return program;
      };
      return expect(await gainsToTheCeiling(enclosing)).toBe(true);
    }
    expect(message).toBeUndefined();
    expectWithin(weights, bounds);
    expect(deviation(returnsOf(table, weights))).toBeLessThan(deviation(y) + 1e-7);
    expect(mean(returnsOf(table, weights))).toBeGreaterThan(best - 1e-6);
  });

  test("the least MAD is the literal program's, with no more leverage than it needs", async () => {
    const { weights, message } = await attempt("SD.MEANRISK", named(table), "mad", options);
    const program = (box) => leastMad(table, box);
    if (/ever larger/.test(message)) return expect(await gainsToTheCeiling(program)).toBe(true);
    expect(message).toBeUndefined();
    const best = await program(bounds).maximum();
    expect(-dot(returnsOf(centred(table), weights).map(Math.abs), p)).toBeCloseTo(best, 6);
    const tenth = Math.max(...weights.map(Math.abs)) / 10;
    if (tenth > 1) expect(await program({ min: -tenth, max: tenth }).maximum()).toBeLessThan(best - 1e-10);
  });

  test("the best Sharpe ratio is refused for a riskless gain exactly when there is one", async () => {
    const { weights, message } = await attempt("SD.MEANRISK", named(table), "sharpe", options);
    const hasRisklessGain = (await scaledCopies(table, y, bounds, 0).maximum()) > 1e-9;
    expect(/has no risk/.test(message)).toBe(hasRisklessGain);
    if (weights) expectWithin(weights, bounds);
    else expect(message).toMatch(/has no risk|positive Sharpe|ever larger/);
  });
});

describe.each(["copy", "mix"])("with unlimited short sales, an asset that is a %s", (flaw) => {
  const { table, y } = randomMarket(4, 14, 3);
  const flawed = FLAWS[flaw](table);
  const expectSame = async (solve) => {
    const [plain, weights] = [weightsOf(await solve(table)), weightsOf(await solve(flawed))];
    expect(mean(returnsOf(flawed, weights))).toBeCloseTo(mean(returnsOf(table, plain)), 6);
    expect(Math.hypot(...weights)).toBeLessThan(Math.hypot(...plain) + 1e-3);
  };

  test.each(["FSD", "SSD", "TSD", "SCTSD", "DARA", "MV"])("leaves the optimum of %s as it was", (order) =>
    expectSame((returns) => call("SD.OPTIMIZE", returns, column(y.map((value) => value - 0.005)), order, "min=none")),
  );

  test.each(["variance", "mad", "semivariance", "cvar"])("leaves the least %s as it was", (measure) =>
    expectSame((returns) => call("SD.MEANRISK", returns, measure, "min=none")),
  );

  test.each(["FSD", "SSD"].flatMap((order) => ["returns", "probabilities"].map((kind) => [order, kind])))(
    "gives modest weights under %s with robust=%s",
    async (order, kind) => {
      const answer = await call("SD.OPTIMIZE", flawed, "equal", order, `min=none; robust=${kind}; epsilon=0.001`);
      expect(Math.max(...weightsOf(answer).map(Math.abs))).toBeLessThan(10);
    },
  );
});

describe("within 200 readings of the clock", () => {
  beforeEach(() => stepClock(10));
  afterEach(() => jest.restoreAllMocks());

  test("MV with more assets than rows and unlimited short sales is found unbounded", async () => {
    const { table } = randomMarket(2, 23, 29);
    const { message } = await attempt("SD.OPTIMIZE", table, "equal", "MV", "min=none; seconds=2");
    expect(message).toMatch(/ever larger/);
  });

  test("the best Sharpe ratio is found in time beside a return 10,000 times the others", async () => {
    const table = randomMarket(2, 44, 49).table.map((row) => row.map((value) => value * 1e-5));
    table[3][4] = 0.003;
    const { message } = await attempt("SD.MEANRISK", table, "sharpe", `${PLAIN}; seconds=2`);
    expect(message).toBeUndefined();
  });
});

test("a near miss on gross returns, whose range is small beside their level, is mended and not refused", async () => {
  const table =
    "990 1019 996; 972 998 1039; 1002 949 1014; 973 1034 1004; 1025 993 1030; 968 978 959; 1002 1013 1046; 971 1044 967"
      .split("; ")
      .map((row) => row.split(" ").map((value) => value / 1000));
  const y = column([0.999667, 1.001, 0.986333, 1.001667, 1.014, 0.966333, 1.018333, 0.992]);
  const weights = weightsOf(await call("SD.OPTIMIZE", table, y, "TSD", "min=-0.2"));
  // Adding 1 to every return changes no portfolio's rank.
  const [net, netY] = [table, y].map((rows) => rows.map((row) => row.map((value) => value - 1)));
  const expected = weightsOf(await call("SD.OPTIMIZE", net, netY, "TSD", "min=-0.2"));
  expect(weights).toEqual(expected.map((weight) => expect.closeTo(weight, 5)));
  expect(await call("TSD.DOMINATES", column(returnsOf(table, weights)), y)).toBe(true);
});
