import { binningOf } from "../../src/numeric/binning";
import { seeded, student } from "../../src/numeric/random";
import { range, sum } from "../support/cases";

const random = seeded(1);

test.each([
  ["fat tails", () => student(random, 2)],
  ["ties", () => Math.floor(3 * random())],
  ["a constant", () => 0.1],
  ["one outlier", (t) => (t === 5 ? 1e12 : 0)],
])("each bin ends a tail of the sorted values, with its total: %s", (_, draw) => {
  const binning = binningOf(301);
  binning.fill(Float64Array.from(range(301), random));
  const values = range(301).map(draw);
  binning.fill(Float64Array.from(values));
  const sorted = values.toSorted((a, b) => a - b);
  expect([...binning.order].sort((a, b) => a - b)).toEqual(range(301));
  binning.ends.forEach((end, bin) => {
    const tail = [...binning.order.subarray(0, end)].map((t) => values[t]);
    expect(tail.sort((a, b) => a - b)).toEqual(sorted.slice(0, end));
    expect(sum([...binning.totals.subarray(0, bin + 1)])).toBeCloseTo(sum(tail), 9);
  });
});
