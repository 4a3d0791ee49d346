// Made-up files in the layouts that people have, read as `sdx call` reads them.
import { readFileSync } from "node:fs";
import { readArgument } from "../../cli/arguments";
import { call } from "../../src/index";

const FOLDER = "test/fixtures/files";
const CASES = JSON.parse(readFileSync(`${FOLDER}/cases.json`, "utf8"));

/** The files that must be refused, and why. All the others must give their numbers. */
const REFUSALS = {
  "percent-against-decimal.csv": /Benchmark moves by about 4.1 a row.*percent=benchmark/,
  "coarser-benchmark.bench.csv": /Benchmark has a row each quarter, and Returns each month.*frequency=quarter/,
  "never-calculated.xlsx": /C2.*calculated/,
  "typo-in-first-row.csv": /y, row 2: "-O.04" is not a number/,
};

const run = async ([name, ...words]) =>
  call(name, ...words.map((word) => readArgument(/\.(csv|xlsx)$/.test(word) ? `${FOLDER}/${word}` : word)));

beforeAll(() => jest.spyOn(console, "error").mockImplementation(() => undefined));

test.each(CASES.map((each) => [each.args.join(" "), each]))("%s", async (_, { args, numbers, mentions = [] }) => {
  const refusal = args.map((word) => REFUSALS[word]).find(Boolean);
  if (refusal) return expect(run(args)).rejects.toThrow(refusal);
  const answer = await run(args);
  const found = answer.flatMap((row) => row.slice(1)).filter((cell) => typeof cell === "number");
  expect(found).toEqual(numbers.map((value) => expect.closeTo(value, 6)));
  expect(answer.flat()).toEqual(expect.arrayContaining(mentions));
});

test.each([
  ["long-prices.csv#ZUB", ["Date", "ZUB"], 132.89 / 130.18 - 1],
  ["multi-row-header.csv#ZUB", ["Date", "ZUB"], 129.52 / 130.25 - 1],
  ["date-column-per-security.csv#ZUB US Equity", ["Date", "ZUB US Equity"], 128.72 / 129.26 - 1],
  ["ticker-replaces-date.csv#Open", ["Date", "Open"], 42.65 / 40.94 - 1],
])("%s picks out one series, with its dates", async (word, header, first) => {
  const answer = await call("SD.RETURNS", readArgument(`${FOLDER}/${word}`));
  expect([answer[0], answer[1][1], answer.length]).toEqual([header, expect.closeTo(first, 12), 8]);
});
