import { STUDIES } from "../../src/backtest/studies";
import { call } from "../../src/index";
import { column, dot, failureOf, mean, named, randomMarket, range, weightsOf } from "../support/cases";

const near = (value) => expect.closeTo(value, 9);
const seriesOf = async (table, strategies, options, benchmark = "equal") =>
  (await call("SD.BACKTEST", table, benchmark, strategies, `${options}; output=returns`)).slice(1).map((row) => row[1]);
async function summaryOf(...args) {
  const [header, ...rows] = await call("SD.BACKTEST", ...args);
  return Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(header.map((title, k) => [title, row[k]]))]));
}

/** Weekdays from Monday 2 January 2023. */
const dated = (table) => [
  ["Date", ...named(table)[0]],
  ...table.map((row, t) => [44_928 + t + 2 * Math.floor(t / 5), ...row]),
];

test.each([0, 0.0002])("with period=month the Sharpe ratio is monthly, over a daily rate of %f", async (riskfree) => {
  // After the window, the rows are the 20, 23 and 20 weekdays of February to April.
  const table = dated(randomMarket(1, 85, 3).table.map((row) => row.map((value) => value / 5)));
  const [row] = Object.values(
    await summaryOf(table, "equal", "equal", `window=22; period=month; riskfree=${riskfree}`),
  );
  const sharpe = (row.Mean - mean([20, 23, 20].map((days) => (1 + riskfree) ** days - 1))) / row.Deviation;
  expect(row).toMatchObject({ Sharpe: near(sharpe), "Yearly Sharpe": near(sharpe * Math.sqrt(12)) });
});

describe("by hand", () => {
  const table = [
    [0.01, 0],
    [0.01, -0.01],
    [0.2, 0],
    [0, -0.1],
    [-0.05, 0.05],
  ];

  test("weights drift or stay fixed, and the last short holding counts", async () => {
    expect(await seriesOf(table, "equal", "window=2; hold=2")).toEqual([0.1, -0.05 / 1.1, 0].map(near));
    expect(await seriesOf(table, "equal", "window=2; hold=2; drift=false")).toEqual([0.1, -0.05, 0].map(near));
  });

  test("costs are paid on the first purchase and on each rebalancing", async () => {
    // After two rows the holdings are 0.6 and 0.45, so 1/7 of the portfolio is traded.
    expect(await seriesOf(table, "equal", "window=2; hold=2; cost=1%")).toEqual(
      [1.1 * 0.99 - 1, -0.05 / 1.1, -0.01 / 7].map(near),
    );
  });

  test("the summary has the studies' figures", async () => {
    const { "top 1": top, equal } = await summaryOf(table, "equal", "equal, top 1", "window=2; hold=2");
    const lead = [0.1, 0.05, -0.05];
    expect(top).toMatchObject({
      Growth: near(1.14),
      Mean: near(0.05),
      Deviation: near(Math.sqrt(0.0175)),
      Sharpe: near(0.05 / Math.sqrt(0.0175)),
      "t-statistic": near(0.05 / Math.sqrt(0.0175 / 3)),
      "Log certainty equivalent": near(1.14 ** (1 / 3) - 1),
      "Lead over benchmark": near(mean(lead)),
      "Gain over previous": near(0.05 - equal.Mean),
      "Share ahead": 0.5,
      Drawdown: near(0.05),
      Turnover: 0,
      "SSD gap": 0,
      "Fits passing FSD": 1,
      Windows: 2,
      Fallbacks: 0,
    });
    expect(equal.Turnover).toBeCloseTo(1 / 14, 9);
  });
});

describe("every kind of strategy", () => {
  const { table } = randomMarket(2, 52, 4);
  const strategies = [
    ...[
      "FSD",
      "SSD",
      "TSD",
      "SCTSD",
      "DARA",
      "MV",
      "variance",
      "mad",
      "semivariance",
      "cvar",
      "sharpe",
      "equal",
      "top 2",
    ].map((model) => [model, ""]),
    ["SSD", "robust=returns; epsilon=0.002; name=in returns"],
    ["SSD", "robust=probabilities; epsilon=0.05; name=in probabilities"],
  ];
  const run = (returns, options = "") =>
    call("SD.BACKTEST", returns, "equal", strategies, `window=12; hold=10; output=weights; ${options}`);

  test("changing future rows moves no earlier weight, and does move later ones", async () => {
    const changed = table.map((row, t) => (t < 32 ? row : row.map((value) => -value)));
    const [before, after] = [await run(table), await run(changed)];
    const upTo = (rows, last) => rows.filter(([, start]) => start <= last);
    expect(upTo(before, 33)).toHaveLength(3 * strategies.length);
    expect(upTo(after, 33)).toEqual(upTo(before, 33));
    expect(upTo(after, 43)).not.toEqual(upTo(before, 43));
  });

  test("a window's weights are those of the formula on its rows, under shared and own options", async () => {
    const rows = await run(table, "max=0.6");
    const weightsFor = (name) => rows.find(([strategy, start]) => strategy === name && start === 23).slice(3);
    const fitted = table.slice(10, 22);
    expect(weightsFor("cvar")).toEqual(weightsOf(await call("SD.MEANRISK", fitted, "cvar", "max=0.6")).map(near));
    expect(weightsFor("in returns")).toEqual(
      weightsOf(await call("SD.OPTIMIZE", fitted, "equal", "SSD", "max=0.6; robust=returns; epsilon=0.002")).map(near),
    );
  });

  test("a DCC strategy looks at no later row either, and a riskless share earns its rate", async () => {
    const weights = (returns) =>
      call("SD.BACKTEST", returns, "equal", "variance; covariance=dcc", "window=40; hold=12; output=weights");
    expect(await weights(table.with(45, [0.1, 0.1, -0.1, 0]))).toEqual(await weights(table));
    expect(await seriesOf(table, "variance; riskfree=0.001", "window=40; hold=12")).toEqual(
      range(12).map(() => near(0.001)),
    );
  });
});

test.each([
  ["SSD, MV; max=0.9, top 2", ["SSD", "MV; max=0.9", "top 2"]],
  [[["ssd", "Equal"]], ["ssd", "Equal"]],
  [
    [
      ["Strategy", "Options"],
      ["SSD", "max=0.9"],
      ["SSD", "max=0.8"],
      ["mad", "target=1, 0; name==Mine"],
    ],
    ["SSD; max=0.9", "SSD; max=0.8", "=Mine"],
  ],
])("strategies %j head their columns as the user named them", async (strategies, names) => {
  expect(
    (await call("SD.BACKTEST", randomMarket(2, 12, 3).table, "equal", strategies, "hold=6; output=returns"))[0],
  ).toEqual(["Period", ...names]);
});

describe("by the calendar", () => {
  const { table } = randomMarket(2, 330, 3);
  const startsOf = async (options, rows = dated(table)) =>
    (await call("SD.BACKTEST", rows, "equal", "equal", `${options}; output=weights`)).slice(1).map(([, date]) => date);

  test("holdings begin on the first row of each period that has a full window before it", async () => {
    expect(await startsOf("window=6 months; hold=quarter")).toEqual([
      "2023-07-03",
      "2023-10-02",
      "2024-01-01",
      "2024-04-01",
    ]);
    expect((await startsOf("window=7; hold=week")).slice(0, 2)).toEqual(["2023-01-16", "2023-01-23"]);
    const [header, ...rows] = dated(table);
    expect(await startsOf("window=300; hold=month", [header, ...rows.reverse()])).toEqual(["2024-03-01", "2024-04-01"]);
  });

  test("yearly growth compounds to the final wealth", async () => {
    const output = (name) => call("SD.BACKTEST", dated(table), "equal", "SSD", `window=60; hold=month; output=${name}`);
    const [, [first, a], [second, b]] = await output("yearly");
    expect([first, second, (1 + a) * (1 + b)]).toEqual([2023, 2024, near((await output("wealth")).at(-1)[1])]);
  });

  test.each(Object.entries(STUDIES))("the preset %s runs", async (_, { strategies, window, hold, period }) => {
    const daily = dated(
      randomMarket(2, window === "750" ? 790 : 300, 16).table.map((row) => row.map((value) => value / 5)),
    );
    const summary = await summaryOf(
      daily,
      "equal",
      column(strategies),
      `window=${window}; hold=${hold}${period && `; period=${period}`}`,
    );
    expect(Object.values(summary).map(({ Growth }) => Growth > 0)).toEqual(strategies.map(() => true));
  });
});

describe("a window with no solution", () => {
  const { table, y } = randomMarket(2, 18, 3);
  // Nothing can dominate the benchmark of the middle window.
  const index = column(y.map((value, t) => (t >= 4 && t < 8 ? value + 0.3 : value)));
  const weightsUnder = async (options) =>
    (await call("SD.BACKTEST", table, index, "SSD", `window=4; hold=4; drift=false; output=weights; ${options}`)).slice(
      1,
      4,
    );

  test("is counted, marked and explained, and takes the portfolio of smallest gap", async () => {
    expect((await summaryOf(table, index, "SSD", "window=4; hold=4")).SSD).toMatchObject({ Windows: 4, Fallbacks: 1 });
    const rows = await weightsUnder("");
    expect(rows.map(([, , status]) => status)).toEqual(["optimal", "fallback", "optimal"]);
    expect(rows[1].slice(3)).toEqual(
      weightsOf(await call("SD.OPTIMIZE", table.slice(4, 8), "equal", "SSD", "objective=margin")).map(near),
    );
    expect((await call("SD.BACKTEST", table, index, "SSD", "window=4; hold=4; output=report")).at(-1)).toEqual([
      "SSD, 9",
      expect.stringMatching(/smallest gap.*Fallback: closest/),
    ]);
  });

  test("can take equal weights, or keep the last ones", async () => {
    expect((await weightsUnder("fallback=equal"))[1].slice(3)).toEqual(range(3).map(() => near(1 / 3)));
    const [first, second] = await weightsUnder("fallback=hold");
    expect(second.slice(3)).toEqual(first.slice(3));
  });

  test("a target falls through its list before that", async () => {
    const summary = await summaryOf(
      table,
      "equal",
      "variance; target=0.4, -0.4; name=list, variance; target=0.4; name=one",
      "window=4; hold=4",
    );
    expect([summary.list, summary.one]).toMatchObject([
      { "Lower targets": 4, Fallbacks: 0 },
      { "Lower targets": 0, Fallbacks: 4 },
    ]);
    const best = table[0].map((_, i) =>
      dot(
        table.slice(0, 4).map((row) => row[i]),
        [1, 1, 1, 1],
      ),
    );
    expect((await seriesOf(table, "variance; target=0.4", "window=4; hold=4"))[0]).toBeCloseTo(
      table[4][best.indexOf(Math.max(...best))],
      9,
    );
  });
});

test.each([
  ["SSD", "window=12", /window of 12 rows leaves nothing to hold, as Returns has 12 rows/],
  ["SSD", "hold=month", /Rebalancing by month needs dates/],
  ["SSD", "output=yearly", /output=yearly needs dates/],
  ["Kelly", "", /each model must be .*not "Kelly"/],
  ["top 9", "", /from 1 to the 3 assets/],
  ["mad; robust=returns", "", /Strategies, mad: robust does not apply/],
  ["equal", "thresholds=10", /thresholds applies to none/],
])("%j with %j is refused", async (strategies, options, message) => {
  expect(await failureOf("SD.BACKTEST", randomMarket(2, 12, 3).table, "equal", strategies, options)).toEqual({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  });
});
