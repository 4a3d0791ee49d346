/** The options that say how to read the cells, under their own names. */
export const READING = {
  input: "",
  units: "",
  percent: "",
  missing: "",
  dates: "",
  epoch: "",
  decimal: "",
  header: "",
  zeros: "",
  layout: "",
  field: "",
  frequency: "",
  from: "",
  to: "",
};

/** Every field is text as the user typed it, so that a half-typed number is never lost or rounded. */
export const DEFAULTS = {
  data: {
    returns: "",
    /** "equal", "column" or "range". */
    benchmarkKind: "equal",
    benchmarkColumn: "",
    benchmarkRange: "",
    probabilities: "",
    benchmarkProbabilities: "",
    limits: "",
    ...READING,
    /** What a row spans, where the dates do not say. */
    rowSpan: "",
    riskfree: "",
    /** Columns that are named like an index and are assets all the same, a line each. */
    keptAsAssets: "",
  },
  /** The limits that every tab works under, beside the table of them in `data.limits`. */
  mandate: {
    min: "",
    max: "",
    turnover: "",
    cost: "",
    horizon: "",
    gross: "",
    tracking: "",
    holdings: "",
    buyin: "",
    halflife: "",
    value: "",
  },
  /** The errors that Optimize and Backtest allow for. A blank `kind` is none, and `epsilon` is a number or "auto". */
  robustness: { kind: "", epsilon: "auto", floor: "" },
  /** `kind` is "asset", "equal", "range", or "found" for a portfolio that another tab has found. */
  portfolio: { kind: "asset", asset: "", range: "", found: "" },
  /** For each range that is saved as an address, the address whose cells the workbook is following. */
  anchors: {
    returns: "",
    benchmarkRange: "",
    probabilities: "",
    benchmarkProbabilities: "",
    limits: "",
    portfolio: "",
    epsilons: "",
  },
  check: {
    question: "dominance",
    block: "",
    draws: "",
    method: "",
    tests: "",
    order: "SSD",
    delta: "",
    scenarios: "all",
    scenario: "1",
  },
  backtest: {
    strategies: "Benchmark\nSSD\nMV\nEqual",
    window: "",
    hold: "",
    drift: "",
    cost: "",
    fallback: "",
    /** "by-window", or blank for the study's way with gaps. */
    missing: "",
    period: "",
    /** Of the strategy that `robustness` adds. */
    robustOrder: "SSD",
    robustObjective: "worst",
    more: "",
  },
  worstCase: { order: "SSD", epsilon: "0.0001", level: "", measure: "violation", atoms: "" },
  optimize: { order: "SSD", objective: "mean", seconds: "10", thresholds: "", more: "" },
  sweep: {
    /** Blank follows the benchmark and the order. */
    robust: "",
    order: "SSD",
    grid: "automatic",
    first: "0.001",
    largest: "0.5",
    steps: "10",
    range: "",
    objective: "worst",
    /** "walk", "holdout" or "none". Blank follows `holdout` and the number of rows. */
    validation: "",
    window: "",
    hold: "",
    holdout: "",
    /** Bounds that go before the mandate's. Only settings from format 1 have them. */
    min: "",
    max: "",
    floor: "",
    seconds: "5",
    more: "",
  },
};

export type Settings = typeof DEFAULTS;

export type Group = keyof Settings;
