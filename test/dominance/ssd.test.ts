import fc from "fast-check";
import { call } from "../../src/index";
import { holds } from "../oracles/definitions";
import { lottery } from "../support/lotteries";

test.each([
  [[0.97, 1.1, 1.41], true],
  [[0.97, 1.04, 1.41], true],
  [[0.97, 1, 1.4], false],
])("Post and Kopa's example %j against 0.9, 1.1 and 1.3 is %s", async (x, verdict) => {
  expect(await call("SSD.DOMINATES", x, [0.9, 1.1, 1.3])).toBe(verdict);
});

test("a reordering dominates weakly but not strictly, and a sure mean dominates strictly", async () => {
  expect(await call("SSD.DOMINATES", [[3, 1, 2]], [1, 2, 3])).toBe(true);
  expect(await call("SSD.DOMINATES", [[3, 1, 2]], [1, 2, 3], "strict=true")).toBe(false);
  expect(await call("SSD.DOMINATES", 2, [1, 2, 3], "strict=true")).toBe(true);
});

test("a gap counts only beyond 1e-8 of the range", async () => {
  expect(await call("SSD.DOMINATES", [0.15, 0.15], [0.1, 0.2])).toBe(true);
  expect(await call("SSD.DOMINATES", [-0.9e-8, 1], [0, 1])).toBe(true);
  expect(await call("SSD.DOMINATES", [-1.1e-8, 1], [0, 1])).toBe(false);
});

test("agrees with the definition on lotteries with ties, unequal lengths and impossible outcomes", async () => {
  await fc.assert(
    fc.asyncProperty(lottery, lottery, async ([x, p], [y, q]) => {
      expect(await call("SSD.DOMINATES", x, y, null, p, q)).toBe(holds("SSD", x, y, p, q));
    }),
    { seed: 2, numRuns: 400 },
  );
});
