import { readMarket } from "../../src/cells/arguments/market";
import { column } from "../support/cases";

const TABLE = [
  ["A", "B"],
  [0.25, 0.5],
  [-0.5, 0.25],
  [0.125, -0.25],
];
const read = (benchmark, returns = TABLE) => {
  const market = readMarket({ returns, benchmark }, {});
  return {
    names: market.table.names,
    values: [...market.benchmark.values],
    weights: market.benchmark.weights && [...market.benchmark.weights],
  };
};

test("a column's name makes that column the benchmark and no asset", () => {
  expect(read([[" b "]])).toEqual({ names: ["A"], values: [0.5, 0.25, -0.25], weights: null });
});

test.each([
  [[[0.25, 0.75]]],
  [column([0.25, 0.75])],
  [
    [
      ["B", "A"],
      [0.75, 0.25],
    ],
  ],
  [
    [
      ["Asset", "Weight"],
      ["B", 0.75],
      ["A", "25%"],
    ],
  ],
])("%j is weights", (benchmark) => {
  expect(read(benchmark)).toMatchObject({ weights: [0.25, 0.75], values: [0.4375, 0.0625, -0.15625] });
});

test.each([[column([0.1, 0.2, 0.3])], [column(["Index", 0.1, 0.2, 0.3])], [[[0.1, 0.2, 0.3]]]])(
  "%j is returns",
  (benchmark) => {
    expect(read(benchmark)).toMatchObject({ weights: null, values: [0.1, 0.2, 0.3] });
  },
);

test("beside a square table a column is returns and a row is weights", () => {
  const square = TABLE.slice(0, 3);
  expect(read(column([0.25, 0.75]), square).weights).toBeNull();
  expect(read([[0.25, 0.75]], square).weights).toEqual([0.25, 0.75]);
});

test.each([
  [[["C"]], /"C" is not a column of Returns/],
  [[[0.5, 0.4]], /add up to 0\.9/],
  [[[0.25, 0.25, 0.25, 0.25]], /4 weights, but Returns has 2 assets/],
  [[], /Benchmark is missing/],
])("%j is refused", (benchmark, message) => {
  expect(() => read(benchmark)).toThrow(message);
});
