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
  optimize: { order: "SSD", objective: "mean", min: "", max: "", more: "" },
  sweep: {
    robust: "returns",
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
    more: "",
  },
};

export type Settings = typeof DEFAULTS;

export type Group = keyof Settings;
