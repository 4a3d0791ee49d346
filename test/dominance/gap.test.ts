import fc from "fast-check";
import { call } from "../../src/index";
import { holds, smallestShift } from "../oracles/definitions";
import { lottery } from "../support/lotteries";

test.each([
  ["FSD", 0.1],
  ["SSD", 0.015],
])("the %s gap of Post and Kopa's third example is %d, by hand", async (order, gap) => {
  expect(await call("SD.GAP", [0.97, 1, 1.4], [0.9, 1.1, 1.3], order)).toBeCloseTo(gap, 12);
});

test.each(["FSD", "SSD", "TSD"])("the %s gap is the smallest shift that meets the definition", async (order) => {
  await fc.assert(
    fc.asyncProperty(lottery, lottery, async ([x, p], [y, q]) => {
      const expected = smallestShift((shift) => holds(order, x, y, p, q, shift));
      expect(await call("SD.GAP", x, y, order, null, p, q)).toBeCloseTo(expected, order === "TSD" ? 3 : 9);
    }),
    { seed: 3, numRuns: order === "TSD" ? 25 : 150 },
  );
});

test("a gap within the tolerance shows as zero, so its sign is the verdict", async () => {
  expect(await call("SD.GAP", [0.15, 0.15], [0.1, 0.2])).toBe(0);
});
