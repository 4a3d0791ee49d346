import { call } from "../../src/index";
import { column, failureOf } from "../support/cases";

const near = (value) => expect.closeTo(value, 8);
const riskOf = async (...args) => {
  const [header, row] = await call("SD.RISK", ...args);
  return Object.fromEntries(header.map((title, k) => [title, row[k]]));
};

describe("SD.RISK", () => {
  test("matches the example in Microsoft's help for SKEW and KURT, and the rest by hand", async () => {
    expect(await riskOf(column([3, 4, 5, 2, 3, 4, 5, 6, 4, 7]), "alpha=0.75")).toEqual({
      Asset: "Asset 1",
      Mean: near(4.3),
      Deviation: near(Math.sqrt(20.1 / 9)),
      Skewness: near(0.359543071),
      Kurtosis: near(-0.151799637),
      Minimum: 2,
      Maximum: 7,
      Median: 4,
      MAD: near(1.16),
      Semivariance: near(0.894),
      VaR: -3,
      CVaR: near(-(2 + 3 + 1.5) / 2.5),
      Sharpe: near(4.3 / Math.sqrt(20.1 / 9)),
    });
  });

  test("weighs by probability, and leaves blank what a constant does not have", async () => {
    expect(await riskOf(column([-0.1, 0.1]), "alpha=0.5; riskfree=0.01", [0.25, 0.75])).toMatchObject({
      Mean: near(0.05),
      Median: 0.1,
      CVaR: near(0),
    });
    expect(await riskOf(column([0.01, 0.01, 0.01, 0.01]))).toMatchObject({
      Deviation: 0,
      Skewness: "",
      Kurtosis: "",
      Sharpe: "",
    });
  });
});

describe("SD.RETURNS", () => {
  const prices = [
    ["Date", "A"],
    ["2024-04-02", 133.1],
    ["2024-03-28", 121],
    ["2024-02-29", 110],
    ["2024-02-01", 80],
    ["2024-01-31", 100],
  ];

  test("gives simple or log returns, oldest first", async () => {
    expect(await call("SD.RETURNS", prices)).toEqual([
      ["Date", "A"],
      ["2024-02-01", near(-0.2)],
      ["2024-02-29", near(0.375)],
      ["2024-03-28", near(0.1)],
      ["2024-04-02", near(0.1)],
    ]);
    expect(await call("SD.RETURNS", column([100, 200]), "type=log")).toEqual([["Asset 1"], [near(Math.LN2)]]);
  });

  test("takes the last price of each week, month or quarter", async () => {
    const by = async (period) =>
      (await call("SD.RETURNS", prices, `period=${period}`)).slice(1).map(([, value]) => value);
    expect(await by("week")).toEqual([0.375, 0.1, 0.1].map(near));
    expect(await by("month")).toEqual([0.1, 0.1, 0.1].map(near));
    expect(await by("quarter")).toEqual([near(0.1)]);
  });

  test("compounds returns into longer periods", async () => {
    expect(
      (await call("SD.RETURNS", await call("SD.RETURNS", prices), "input=returns; period=quarter")).slice(1),
    ).toEqual([
      ["2024-03-28", near(0.21)],
      ["2024-04-02", near(0.1)],
    ]);
  });

  test.each([
    [[...prices, ["2024-01-02", 0]], "", /Prices, row 7, column A: "0" is not a price/],
    [[...prices, ["2024-01-02", -5]], "period=year", /row 7.*above zero/],
    [[...prices, ["2024-02-01", 81]], "", /rows 5 and 7 have the same date/],
    [column([1, 2, 3]), "period=month", /period=month needs dates/],
  ])("bad input %# is refused", async (table, options, message) => {
    expect(await failureOf("SD.RETURNS", table, options)).toEqual({
      code: "#VALUE!",
      message: expect.stringMatching(message),
    });
  });
});
