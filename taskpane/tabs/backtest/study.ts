import { transposed, type Value } from "../../../src/cells/grid";
import { counted } from "../../../src/wording";
import { runBacktest } from "../../../src/workers/backtest";
import type { Findings } from "../../findings/findings";
import { type Format, show } from "../../findings/formats";
import { reportSection } from "../../findings/sections";
import type { Settings } from "../../settings/settings";
import type { Study } from "../../study/study";
import { optionText } from "../../workbook/call";
import { equallyLikelyArguments } from "../data/arguments";

const SUMMARY_COLUMNS = 30;
const MOST_WRITTEN_WEIGHTS = 200_000;

export function backtestStudy({ data, backtest }: Settings): Study {
  const { returns, benchmark, limits, reading } = equallyLikelyArguments(data);
  const { window, hold, drift, cost, fallback, period, more } = backtest;
  const lines = backtest.strategies
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const options = optionText({ window, hold, drift, cost, fallback, period, ...reading }, more);
  return {
    call: {
      name: "SD.BACKTEST",
      args: [returns, benchmark, lines.join(" | ") || null, options, limits],
    },
    size: () => ({ rows: lines.length + 2, columns: SUMMARY_COLUMNS }),
    choices: [...lines.map((line) => ["Strategy", line] as const), ["Options", options ?? ""]],
    async run(args, { engine, options: runOptions }) {
      const plan = await engine.run("planBacktest", args, runOptions);
      const tables = await runBacktest(engine, plan, ["summary", "wealth", "yearly", "weights", "report"], runOptions);
      const benchmarkGrowth = plan.market.benchmark.values
        .subarray(plan.windows[0].from)
        .reduce((wealth, value) => wealth * (1 + value), 1);
      return backtestFindings(tables, benchmarkGrowth);
    },
  };
}

function formatOf(figure: string): Format {
  if (/^(Windows|Fallbacks|Lower targets|Unproved)$/.test(figure)) return "general";
  if (/^(Growth|Skewness|t[- ].*|.*Sharpe)$/.test(figure)) return "ratio";
  return /^(Share|Fits|Drawdown|Turnover|Yearly growth)/.test(figure) ? "weight" : "percent";
}

function backtestFindings([summary, wealth, yearly, weights, report]: Value[][][], benchmarkGrowth: number): Findings {
  const [figures, ...strategies] = summary;
  const figureOf = (row: Value[], name: string): number => Number(row[figures.indexOf(name)]);
  const best = strategies.reduce((a, b) => (figureOf(b, "Growth") > figureOf(a, "Growth") ? b : a));
  const fallbacks = strategies.reduce((total, row) => total + figureOf(row, "Fallbacks"), 0);
  const [names, ...rows] = transposed(summary) as Value[][];
  const table = ([header, ...body]: Value[][]): { header: string[]; rows: Value[][] } => ({
    header: header.map(String),
    rows: body,
  });
  return {
    title: "Backtest",
    tone: fallbacks > 0 ? "warning" : "info",
    sentence:
      `Out of sample, over ${counted(figureOf(best, "Windows"), "holding")}, ${best[0]} grew most: 1 became ${show(figureOf(best, "Growth"), "ratio")}, against ${show(benchmarkGrowth, "ratio")} for the benchmark.` +
      (fallbacks > 0 ? ` ${counted(fallbacks, "fit")} had no solution and fell back; the report says why.` : ""),
    sections: [
      {
        title: "Wealth",
        ...table(wealth),
        formats: ["general", "ratio"],
        chart: { kind: "lines", yTitle: "Growth of 1" },
        shown: "chart",
      },
      {
        title: "Summary",
        header: names.map(String),
        rows,
        formats: ["general"],
        rowFormats: rows.map(([figure]) => formatOf(String(figure))),
        shown: "table",
      },
      { title: "Growth by year", ...table(yearly), formats: ["general", "weight"], shown: "folded" },
      reportSection(report),
      {
        title: "Weights",
        ...table(weights.length * weights[0].length <= MOST_WRITTEN_WEIGHTS ? weights : weights.slice(0, 1)),
        formats: ["general", "general", "general", "weight"],
        shown: "no",
      },
    ],
  };
}
