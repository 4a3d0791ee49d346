import fc from "fast-check";
import { ranking } from "../../src/numeric/ranking";
import { range } from "../support/cases";

const byComparison = (values) =>
  range(values.length).sort((a, b) => (values[a] < values[b] ? -1 : values[a] > values[b] ? 1 : a - b));

test("ranks as a stable comparison sort does, over the whole range of doubles and with many ties", () => {
  const kinds = [
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -3, max: 3 }),
    fc.double({ min: -1, max: 1, noNaN: true }),
  ];
  for (const kind of kinds) {
    fc.assert(
      fc.property(fc.array(kind, { maxLength: 400, size: "max" }), (values) => {
        expect([...ranking(Float64Array.from(values))]).toEqual(byComparison(values));
      }),
      { seed: 1, numRuns: 60 },
    );
  }
});
