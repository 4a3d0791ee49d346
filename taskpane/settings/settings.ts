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
};

export type Settings = typeof DEFAULTS;

export type Group = keyof Settings;
