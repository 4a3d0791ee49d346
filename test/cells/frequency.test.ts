import { call } from "../../src/index";
import { column, failureOf, randomMarket, range } from "../support/cases";
import { near } from "../support/near";

const DAYS = range(130)
  .map((k) => new Date(Date.UTC(2024, 0, 10 + k)))
  .filter((date) => date.getUTCDay() % 6 > 0)
  .map((date) => date.toISOString().slice(0, 10));
const RETURNS = randomMarket(2, DAYS.length, 3).table.map((row) =>
  [...row, (row[0] + row[1] + row[2]) / 3 - 0.001].map((value) => value / 5),
);
const levels = [100, 50, 20, 1000];
const PRICES = RETURNS.map((row) => row.map((value, i) => (levels[i] *= 1 + value)));
const dated = (rows) => [["Date", "A", "B", "C", "Index"], ...rows.map((row, t) => [DAYS[t], ...row])];
const assetsOf = (grid) => grid.map((row) => row.slice(0, 4));
const indexOf = (grid) => grid.map((row) => [row[0], row[4]]);
const newestFirst = ([header, ...rows]) => [header, ...rows.reverse()];
const optimize = (returns, benchmark, options) => call("SD.OPTIMIZE", returns, benchmark, "SSD", options);

test("returns are compounded, and prices are taken at the end of each period", async () => {
  const grid = [
    ["Date", "A"],
    ["2024-01-30", 0.1],
    ["2024-01-31", 0.1],
    ["2024-02-01", -0.5],
    ["2024-02-02", 0.2],
  ];
  expect(await call("SD.TABLE", grid, "frequency=month")).toEqual(
    near([
      ["Date", "A"],
      ["2024-01-31", 0.21],
      ["2024-02-02", -0.4],
    ]),
  );
  expect(await call("SD.TABLE", dated(PRICES), "input=prices; frequency=week")).toEqual(
    await call("SD.RETURNS", dated(PRICES), "period=week"),
  );
});

describe.each([
  ["prices", PRICES],
  ["returns", RETURNS],
])("weekly %s give one answer with the benchmark", (input, rows) => {
  const grid = dated(rows);
  test.each([
    ["named", grid, "Index"],
    ["beside the table, with no dates", assetsOf(grid), column(grid.map((row) => row[4]))],
    ["newest first", assetsOf(grid), newestFirst(indexOf(grid))],
    [
      "over a longer span",
      assetsOf(grid),
      [...indexOf(grid), ["2024-05-20", rows[0][3]], ["2024-05-21", rows[1][3]]].toSpliced(1, 0, [
        "2024-01-09",
        rows[2][3],
      ]),
    ],
  ])("%s", async (_, returns, benchmark) => {
    const weekly = await call("SD.RETURNS", grid, `input=${input}; period=week`);
    expect(await optimize(returns, benchmark, `input=${input}; frequency=week`)).toEqual(
      near(await optimize(weekly, "Index")),
    );
  });
});

test("a day that only the benchmark traded on still counts in its month", async () => {
  const grid = dated(RETURNS);
  const lacking = assetsOf(grid).toSpliced(30, 1);
  const monthly = (table) => call("SD.TABLE", table, "frequency=month");
  expect(await optimize(lacking, indexOf(grid), "frequency=month; objective=margin")).toEqual(
    near(await optimize(await monthly(lacking), await monthly(indexOf(grid)), "objective=margin")),
  );
});

test("a gap in returns is a gap in its whole period, and a gap in prices moves the period's end back", async () => {
  const end = DAYS.indexOf("2024-02-29");
  const holed = (rows) => dated(rows.with(end, rows[end].with(0, null)));
  expect((await failureOf("SD.TABLE", holed(RETURNS), "frequency=month")).message).toMatch(
    `row ${end + 2}, column A: the cell is blank`,
  );
  const datesOf = async (grid, options) =>
    (await call("SD.TABLE", grid, `frequency=month; missing=drop-rows; ${options}`)).slice(1, 3).map(([date]) => date);
  expect(await datesOf(holed(RETURNS), "")).toEqual(["2024-01-31", "2024-03-29"]);
  expect(await datesOf(holed(PRICES), "input=prices")).toEqual(["2024-02-28", "2024-03-29"]);
});

test("from= and to= keep the rows of a span, given as days, months or years", async () => {
  const ends = async (options) => {
    const dates = (await call("SD.TABLE", dated(RETURNS), options)).map(([date]) => date);
    return [dates[1], dates.at(-1)];
  };
  expect(await ends("from=2024-02; to=2024-03")).toEqual(["2024-02-01", "2024-03-29"]);
  expect(await ends("from=2024-02-05; to=2024")).toEqual(["2024-02-05", DAYS.at(-1)]);
});

test("monthly series that are stamped on different days are matched by month, in one range or in two", async () => {
  const [ends, starts] = [
    ["2024-01-31", "2024-02-29", "2024-03-28"],
    ["2024-01-01", "2024-02-01", "2024-03-01"],
  ];
  const grid = [["Date", "A", "Date", "B"], ...range(3).map((t) => [ends[t], 0.01 * t, starts[t], 0.02 - 0.01 * t])];
  expect(await call("SD.TABLE", grid)).toEqual([
    ["Date", "A", "B"],
    ...grid.slice(1).map((row) => row.toSpliced(2, 1)),
  ]);
  expect(
    await call(
      "SD.OPTIMIZE",
      grid.map((row) => row.slice(0, 2)),
      grid.map((row) => row.slice(2)),
      "SSD",
      "output=returns",
    ),
  ).toEqual(column([0, 0.01, 0.02]));
});

test.each([
  [dated(PRICES), "frequency=month", /look like prices/],
  [dated(RETURNS.map((row) => row.map((value) => 300 * value))), "frequency=month", /units=percent/],
  [RETURNS, "frequency=month", /frequency=month needs dates/],
  [
    [["Date", "A"], ...range(4).map((t) => [202_401 + t, 0.01])],
    "frequency=week",
    /a row each month, which cannot be split into weeks/,
  ],
  [dated(RETURNS), "from=2025", /no date in the span from 2025-01-01/],
  [dated(RETURNS), "from=01/02/2024", /from must be a date such as 2024-04-16/],
])("bad input %# is refused", async (grid, options, message) =>
  expect((await failureOf("SD.RISK", grid, options)).message).toMatch(message),
);

test("weekly returns are never set against monthly ones", async () => {
  const by = (period) => call("SD.RETURNS", dated(PRICES), `period=${period}`);
  for (const options of ["", "missing=drop-rows", "frequency=month"]) {
    const failure = await failureOf(
      "SD.OPTIMIZE",
      assetsOf(await by("week")),
      indexOf(await by("month")),
      "SSD",
      options,
    );
    expect(failure.message).toMatch(/each month, and Returns each week.*Give both at one frequency/);
  }
});
