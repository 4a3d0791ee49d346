import { readChoice } from "../cells/choice";
import { readMarket } from "../cells/market";
import { outputOf, readOptions } from "../cells/options";
import { ssdTheta } from "../efficiency/theta";
import { engineForCuts } from "../solver/cutting-planes";
import { withSolver } from "../solver/run";
import { budgetOf, type Formula } from "./formula";
import { readingRows, solveRows, timed } from "./report";

export const thetaFormula: Formula = {
  parameters: ["returns", "benchmark", "test", "options"],
  async evaluate([returns, benchmark, test, optionCells], progress) {
    readChoice(test, "Test", ["SSD"], "SSD");
    const options = readOptions(optionCells, ["output"]);
    const output = outputOf(options, ["theta", "report"]);
    const data = readMarket({ returns, benchmark }, options);
    const engine = engineForCuts(data.table.names.length);
    const [theta, seconds] = await timed(() =>
      withSolver(budgetOf(options, progress), engine, (run) => ssdTheta(data, run)),
    );
    return output === "theta" ? theta.objective : [...solveRows(theta, seconds), ...readingRows(data, options)];
  },
};
