import { dot } from "../numeric/vectors";
import { type LinearProgram, NumericalFailure, type Solution, type SolverName } from "./port";
import { type Run, whileOpen } from "./run";
import { type DenseRow, openSifted } from "./sifting";

/** The constraint slope · point ≥ bound. */
export interface Cut {
  readonly slope: Float64Array;
  readonly bound: number;
}

/** Linear constraints that the point breaks and no acceptable point does; none when the point is acceptable. */
export type Separator<C extends Cut = Cut> = (point: Float64Array) => readonly C[];

export interface CutSolution<C extends Cut> extends Solution {
  readonly rounds: number;
  /** The cuts that the last program held. */
  readonly cuts: readonly C[];
  /** For each of them, the objective's gain per unit by which it is eased. */
  readonly prices: Float64Array;
}

/** GLPK loads sooner and keeps level on narrow masters. HiGHS's warm starts win on wide ones. */
export function engineForCuts(columns: number): SolverName {
  return columns <= 60 ? "glpk" : "highs";
}

/** A cut is dropped when it has been slack for this many rounds on end. A long solve learns to keep its cuts. */
function patience(rounds: number): number {
  return 4 + rounds / 8;
}

/**
 * Re-solves `master` until `separate` has no objection. With the `first` cuts, the master must be bounded. When time
 * runs out the status is "stopped", and the bound is that of the last program solved.
 */
export function solveWithCuts<C extends Cut>(
  master: LinearProgram,
  separate: Separator<C>,
  run: Run,
  first: readonly C[] = [],
): CutSolution<C> {
  return whileOpen(openSifted(run.solver, master), (model) => {
    model.addRows(first.map(toRow));
    const firstCut = master.rows.length;
    let held = first.map((cut) => ({ cut, idle: 0 }));
    let last: Solution | undefined;
    for (let rounds = 1; ; rounds++) {
      const solution = model.solve(run);
      const finish = (bound: number): CutSolution<C> => ({
        ...solution,
        bound,
        rounds,
        cuts: held.map(({ cut }) => cut),
        prices: solution.duals.slice(firstCut).map((dual) => -dual),
      });
      if (solution.status === "unbounded") throw new NumericalFailure("a bounded program was called unbounded");
      if (solution.status !== "optimal") return finish(Math.min(solution.bound, last?.bound ?? Infinity));

      // A point that the new cuts did not move is as exact as this engine can make it. The caller verifies it.
      const isStuck = last?.values.every((value, i) => value === solution.values[i]);
      const cuts = isStuck ? [] : separate(solution.values);
      if (cuts.length === 0) return finish(solution.bound);

      for (const entry of held)
        entry.idle = dot(entry.cut.slope, solution.values) > entry.cut.bound + 1e-9 ? entry.idle + 1 : 0;
      // Dropping only while the objective falls rules out cycles.
      if (last && solution.objective < last.objective - 1e-12) {
        model.removeRows(held.flatMap(({ idle }, k) => (idle >= patience(rounds) ? [firstCut + k] : [])));
        held = held.filter(({ idle }) => idle < patience(rounds));
      }
      model.addRows(cuts.map(toRow));
      held.push(...cuts.map((cut) => ({ cut, idle: 0 })));
      last = solution;
    }
  });
}

function toRow({ slope, bound }: Cut): DenseRow {
  return { slope, lower: bound, upper: Infinity };
}
