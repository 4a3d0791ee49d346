/** A backtest as the user would write it. */
export interface StudyDesign {
  readonly title: string;
  readonly strategies: readonly string[];
  readonly window: string;
  readonly hold: string;
  /** The period that the summary's moments are taken over; rows if blank. */
  readonly period: string;
}

/** 12% a year, else 6%, 3% or 0, for daily returns. */
const TARGETS = `target=${[0.12, 0.06, 0.03, 0].map((yearly) => Number((yearly / 252).toPrecision(6))).join(" / ")}`;

/** The empirical studies of the papers. All three are on daily returns. */
export const STUDIES = {
  paulik: {
    title: "Paulik: weekly SSD and MV",
    strategies: ["Benchmark", "SSD", "MV"],
    window: "60",
    hold: "week",
    period: "",
  },
  kececi: {
    title: "Fidan Keçeci: monthly, with DCC",
    strategies: [
      "Benchmark",
      "SSD; max=0.2; name=SSD",
      "Equal",
      "variance; max=0.2; name=Least variance",
      `variance; max=0.2; ${TARGETS}; name=Mean-variance`,
      "variance; max=0.2; covariance=dcc; name=Least variance DCC",
      `variance; max=0.2; covariance=dcc; ${TARGETS}; name=Mean-variance DCC`,
    ],
    window: "750",
    hold: "month",
    period: "",
  },
  postKopa: {
    title: "Post and Kopa: quarterly momentum",
    strategies: ["Benchmark", "Top 15", "MV", "SSD", "SCTSD"],
    window: "12 months",
    hold: "quarter",
    period: "year",
  },
} satisfies Record<string, StudyDesign>;
