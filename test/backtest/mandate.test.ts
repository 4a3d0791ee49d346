import { call } from "../../src/index";
import { dot, failureOf, named, randomMarket, sum, weightsOf } from "../support/cases";
import { near } from "../support/near";

const { table } = randomMarket(4, 24, 4);

test.each(["turnover=0.3", "cost=0.01; horizon=2", "turnover=0.3; halflife=5; holdings=3"])(
  "under %s each fit is SD.OPTIMIZE from the drifted holdings",
  async (options) => {
    const [, ...fits] = await call(
      "SD.BACKTEST",
      named(table),
      "equal",
      "SSD",
      `${options}; window=12; hold=3; output=weights`,
    );
    expect(fits.filter(([, , status], k) => k > 0 && status === "optimal").length).toBeGreaterThan(0);
    for (let k = 1; k < fits.length; k++) {
      const grown = table
        .slice(9 + 3 * k, 12 + 3 * k)
        .reduce((held, row) => held.map((weight, i) => weight * (1 + row[i])), fits[k - 1].slice(3));
      const current = grown.map((amount) => amount / sum(grown));
      const limits = [["Asset", "Current"], ...current.map((weight, i) => [`S${i + 1}`, weight])];
      const fit = call("SD.OPTIMIZE", named(table.slice(3 * k, 12 + 3 * k)), "equal", "SSD", options, null, limits);
      if (fits[k][2] === "optimal") expect(fits[k].slice(3)).toEqual(near(weightsOf(await fit), 6));
      else await expect(fit).rejects.toThrow("No portfolio");
    }
  },
);

test("under missing=by-window an asset joins once it has a whole window, and turns to cash when it ends", async () => {
  const rows = [
    ["Stays", "Ends", "Joins"],
    [0.01, 0.03, ""],
    [0.02, 0.01, ""],
    [0.1, 0.3, 0.05],
    [0.02, "", 0.01],
    [0.04, "", 0.08],
  ];
  const run = (output) =>
    call("SD.BACKTEST", rows, "equal", "Benchmark, equal", `window=2; hold=2; missing=by-window; output=${output}`);
  expect((await run("weights")).slice(1).map((row) => row.slice(3))).toEqual([
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
  ]);
  const returns = (await run("returns")).slice(1).map((row) => row.slice(1));
  expect(returns).toEqual(
    near(
      [
        [0.15, 0.2],
        [0.015, (0.55 / 1.2) * 0.02],
        [0.06, dot([0.5, 0.5], [0.04, 0.08])],
      ],
      12,
    ),
  );
  expect((await run("report")).flat().join()).toContain("2 assets with gaps");
});

test("prices that come and go are read as their returns are", async () => {
  const prices = [
    ["A", "B"],
    [100, ""],
    [110, ""],
    [99, 50],
    [104, 55],
    [108, 52],
    [100, 57],
    [103, ""],
  ];
  const returns = [
    prices[0],
    ...prices
      .slice(2)
      .map((row, t) => row.map((price, i) => (price && prices[t + 1][i] ? price / prices[t + 1][i] - 1 : ""))),
  ];
  const run = (cells, more) =>
    call("SD.BACKTEST", cells, "equal", "equal", `window=2; missing=by-window; output=returns; ${more}`);
  const values = (rows) => rows.slice(1).map(([, value]) => value);
  expect(values(await run(prices, "input=prices"))).toEqual(near(values(await run(returns, "")), 12));
});

test.each([
  ["top 2", "holdings=2", "cannot keep to a mandate"],
  ["SSD; robust=each; epsilon=auto", "turnover=0.2", "cannot take turnover"],
  ["FSD", "buyin=0.1", "only linear limits"],
])("%s with %s is refused", async (strategy, options, words) => {
  expect((await failureOf("SD.BACKTEST", table, "equal", strategy, options)).message).toContain(words);
});
