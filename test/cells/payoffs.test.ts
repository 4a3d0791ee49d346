import { call } from "../../src/index";
import { mean, named } from "../support/cases";

const risksOf = (rows) => call("SD.RISK", named(rows));
const grid = (text) => text.split(";").map((row) => row.trim().split(" ").map(Number));

test.each([
  ["a payoff of 0 beside close ones", "8 12; 9 6; 0 4"],
  ["a nearly sure bet beside all or nothing", "50 0; 52 100; 51 0"],
  ["payoffs that happen to enclose each other", "6 1 6 6 2 0; 78 50 9 6 5 6; 5 3 4 7 0 1"],
  ["halves", "7.5 0; 8 20; 0 2.5; 8.5 9"],
  ["gross returns that happen to enclose each other", "1.02 1.06 1.02 1.08; 1 1.03 1.02 1.04; 0.99 1.02 1.03 1.07"],
])("%s are outcomes, and not prices", async (_, text) => {
  const rows = grid(text);
  const [, ...assets] = await risksOf(rows);
  const means = rows[0].map((_, i) => expect.closeTo(mean(rows.map((row) => row[i])), 9));
  expect(assets.map(([, average]) => average)).toEqual(means);
});

test("prices with a blank that arrives as 0 are still refused", async () => {
  await expect(risksOf(grid("50.25 0; 52.1 101.55; 51.35 102.2; 51.9 100.05"))).rejects.toThrow("look like prices");
});
