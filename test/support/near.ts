/** A result, with each number standing for those that agree with it to `digits` decimals. */
export function near(value, digits = 9) {
  if (Array.isArray(value)) return value.map((each) => near(each, digits));
  return typeof value === "number" ? expect.closeTo(value, digits) : value;
}
