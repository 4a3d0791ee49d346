import { normal, seeded } from "../src/numeric/random";
import { range } from "../test/support/cases";
import { call } from "./measure";

const [TRIALS, ROWS, LEVEL] = [500, 250, 0.05];

/** Two series with correlation 0.7 and the given autocorrelation, x lagging y by `lag` deviations. */
function pair(random, lag, memory) {
  let [a, b, shared] = [normal(random), normal(random), normal(random)];
  const next = (last) => memory * last + Math.sqrt(1 - memory ** 2) * normal(random);
  const rows = range(ROWS).map(() => {
    [a, b, shared] = [a, b, shared].map(next);
    return [a, b].map((own) => Math.sqrt(0.7) * shared + Math.sqrt(0.3) * own);
  });
  return [rows.map(([x]) => x - lag), rows.map(([, y]) => y)];
}

const CASES = [
  { what: "equal distributions", lag: 0, memory: 0, block: 1, within: [0.02, 0.08] },
  { what: "equal, autocorrelation 0.5, no blocks", lag: 0, memory: 0.5, block: 1 },
  { what: "equal, autocorrelation 0.5, block=10", lag: 0, memory: 0.5, block: 10, within: [0.02, 0.1] },
  { what: "x lags by 0.3 deviations", lag: 0.3, memory: 0, block: 1, within: [0.9, 1] },
];

export default async function* pvalue() {
  for (const { what, lag, memory, block, within } of CASES) {
    const rates = [];
    for (const order of ["FSD", "SSD", "TSD"]) {
      const random = seeded(1);
      let rejections = 0;
      for (const trial of range(TRIALS)) {
        if (
          (await call("SD.PVALUE", ...pair(random, lag, memory), order, `draws=199; block=${block}; seed=${trial}`)) <=
          LEVEL
        )
          rejections++;
      }
      rates.push(rejections / TRIALS);
    }
    const percent = (rate) => `${(100 * rate).toFixed(1)}%`;
    yield {
      what: `Rejections at 5% by FSD, SSD and TSD: ${what}`,
      figure: rates.map(percent).join(", "),
      target: within?.map(percent).join(" to "),
      isMet: !within || rates.every((rate) => rate >= within[0] && rate <= within[1]),
    };
  }
}
