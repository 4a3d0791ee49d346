import { axisOf } from "../../taskpane/charts/axis";

const labelsOf = (values, format, shape = {}) => {
  const { ticks, label } = axisOf(values, format, { count: 4, ...shape });
  return ticks.map(label);
};

test("a probability that rounding took past one ends at 100%", () =>
  expect(labelsOf([0, 1 + 1e-12], "weight").at(-1)).toBe("100%"));

test("values that are all zero, or only noise, get an axis of one percent", () => {
  for (const values of [
    [0, 0],
    [1e-17, -1e-16],
  ])
    expect(labelsOf(values, "percent", { showsZero: true }).at(-1)).toBe("1.0%");
});

test("ticks are round, with the decimals that their step needs and a true minus sign", () =>
  expect(labelsOf([-0.00061, 0.00143], "percent")).toEqual(["−0.10%", "−0.05%", "0%", "0.05%", "0.10%", "0.15%"]));
