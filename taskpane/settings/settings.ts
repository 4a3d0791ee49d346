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
    input: "",
    units: "",
    missing: "",
    dates: "",
  },
  /** `kind` is "asset", "equal" or "range". */
  portfolio: { kind: "asset", asset: "", range: "" },
  check: { question: "dominance", block: "", draws: "", order: "SSD", delta: "", scenarios: "all", scenario: "1" },
  backtest: {
    strategies: "Benchmark\nSSD\nMV\nEqual",
    window: "",
    hold: "",
    drift: "",
    cost: "",
    fallback: "",
    period: "",
    more: "",
  },
  worstCase: { order: "SSD", epsilon: "0.0001", level: "", measure: "violation", atoms: "" },
  optimize: { order: "SSD", objective: "mean", seconds: "10", thresholds: "", min: "", max: "", more: "" },
  sweep: {
    /** Blank follows the benchmark, as SD.SWEEP does. */
    robust: "",
    order: "SSD",
    grid: "automatic",
    first: "0.001",
    largest: "0.5",
    steps: "10",
    range: "",
    objective: "worst",
    holdout: "",
    min: "",
    max: "",
    floor: "",
    seconds: "5",
    more: "",
  },
};

export type Settings = typeof DEFAULTS;

export type Group = keyof Settings;
