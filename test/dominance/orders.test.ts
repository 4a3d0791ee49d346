import fc from "fast-check";
import { daraGap } from "../../src/dominance/dara";
import { toDistribution } from "../../src/dominance/distribution";
import { call } from "../../src/index";
import { normal, seeded } from "../../src/numeric/random";
import { holds, smallestShift } from "../oracles/definitions";
import { equal, mean, range } from "../support/cases";
import { lottery } from "../support/lotteries";

const ORDERS = ["FSD", "SSD", "TSD", "DARA"];
const verdicts = (...args) => Promise.all(ORDERS.map((order) => call(`${order}.DOMINATES`, ...args)));
const forLotteries = (check, numRuns = 200) =>
  fc.assert(
    fc.asyncProperty(lottery, lottery, ([x, p], [y, q]) => check(x, y, p, q)),
    { seed: 4, numRuns },
  );

test.each([
  [
    [0.97, 1.1, 1.41],
    [true, true, true, true],
  ],
  [
    [0.97, 1.04, 1.41],
    [false, true, true, true],
  ],
  [
    [0.97, 1, 1.4],
    [false, false, true, true],
  ],
])("Post and Kopa's example %j", async (x, expected) => {
  expect(await verdicts(x, [0.9, 1.1, 1.3])).toEqual(expected);
  expect(await verdicts(x, [0.9, 1.1, 1.3], "strict=true")).toEqual(expected);
});

test("a series dominates itself in every order, but in none strictly", async () => {
  expect([await verdicts([1, 5, 2], [5, 2, 1]), await verdicts([1, 5, 2], [5, 2, 1], "strict=true")]).toEqual([
    Array(4).fill(true),
    Array(4).fill(false),
  ]);
});

test("TSD can fail between two outcomes though it holds at all of them", async () => {
  // By hand: x's semivariance less y's is −0.29 at 1, −0.14 at 4 and −14.06 at 10, but +0.04 at 5.
  expect(await call("TSD.DOMINATES", [1, 10], [0, 4], null, [0.5, 0.5], [0.29, 0.71])).toBe(false);
  expect(await call("TSD.DOMINATES", [1, 10], [0, 4], null, [0.5, 0.5], [0.3, 0.7])).toBe(true);
});

test("FSD and TSD agree with their definitions", () =>
  forLotteries(async (x, y, p, q) => {
    for (const order of ["FSD", "TSD"])
      expect(await call(`${order}.DOMINATES`, x, y, null, p, q)).toBe(holds(order, x, y, p, q));
  }));

test("the gaps fall from FSD to DARA, so each order implies the next", () =>
  forLotteries(async (x, y, p, q) => {
    const gaps = await Promise.all(ORDERS.map((order) => call("SD.GAP", x, y, order, null, p, q)));
    gaps.slice(1).forEach((gap, k) => expect(gap).toBeLessThanOrEqual(gaps[k] + 1e-12));
  }));

describe("DARA", () => {
  const sample = (seed, count = 12) => {
    const random = seeded(seed);
    return [range(count).map(() => Math.exp(0.5 * normal(random))), range(count).map(() => 1 + 0.5 * normal(random))];
  };
  const gapOf = (x, y) =>
    daraGap(
      ...[x, y].map((values) =>
        toDistribution({ values: Float64Array.from(values), probabilities: Float64Array.from(equal(values.length)) }),
      ),
    );

  test("an outlier does not split the worst investor into steps that no utility can feel", () => {
    const investors = range(40).flatMap((seed) => {
      const [x, y] = sample(seed);
      return gapOf([...x, 300], y).investor ?? [];
    });
    expect(investors.length).toBeGreaterThan(5);
    for (const { rates } of investors) expect(rates.length).toBeLessThan(6);
  });

  test("agrees with TSD when the means are equal (Fishburn and Vickson)", async () => {
    const seen = new Set();
    for (const seed of range(80)) {
      const [raw, y] = sample(seed, 5);
      const x = raw.map((value) => value - mean(raw) + mean(y));
      seen.add(await call("TSD.DOMINATES", x, y));
      expect(await call("DARA.DOMINATES", x, y)).toBe(await call("TSD.DOMINATES", x, y));
    }
    expect(seen.size).toBe(2);
  });

  test.each(range(30))(
    "no investor of one or two rates needs more than the gap, and the one it names needs it all, seed %i",
    (seed) => {
      const [x, y] = sample(seed);
      const { size, investor } = gapOf(x, y);
      const bottom = Math.min(...x, ...y) - 5;
      const utility = (starts, rates) => (z) => {
        let [total, slope] = [0, 1];
        starts.forEach((start, k) => {
          const length = Math.max(k === 0 ? -Infinity : 0, Math.min(z, starts[k + 1] ?? Infinity) - start);
          total += slope * (rates[k] === 0 ? length : -Math.expm1(-rates[k] * length) / rates[k]);
          slope *= Math.exp(-rates[k] * length);
        });
        return total;
      };
      const needs = (u) =>
        smallestShift((shift) => mean(x.map((value) => u(Math.max(bottom, value + shift)))) >= mean(y.map(u)), 4);
      const random = seeded(seed);
      for (let trial = 0; trial < 150; trial++) {
        const rate = 6 * random() ** 2;
        const starts = [Math.min(...y), Math.min(...y) + 3 * random()];
        expect(needs(utility(starts, [rate, trial % 3 ? rate * random() : rate]))).toBeLessThanOrEqual(size + 1e-8);
      }
      expect(
        investor
          ? needs(utility(investor.starts, investor.rates))
          : Math.max(Math.min(...y) - Math.min(...x), mean(y) - mean(x)),
      ).toBeCloseTo(size, 8);
    },
  );
});
