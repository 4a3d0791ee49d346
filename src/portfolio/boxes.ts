import { lowest } from "../numeric/vectors";
import type { Run } from "../solver/run";
import { boxedIn } from "./limits";
import { type ConvexProblem, type MasterSolution, solveMaster } from "./master";

/** The sizes of weight within which wide short sales are tried first. */
const BOXES = [0.5, 2, 10];

/**
 * Solves by cutting planes. They close in slowly from far away, so wide bounds are approached through growing boxes:
 * in a convex program, an optimum that stays clear of the box is the optimum without it.
 */
export function solveConvex(problem: ConvexProblem, run: Run): MasterSolution {
  const { limits, requirement } = problem;
  let { knownCuts } = problem;
  let rounds = 0;
  for (const size of BOXES) {
    if (!requirement || lowest(limits.lower) >= -size) break;
    const boxed = solveMaster({ ...problem, limits: boxedIn(limits, size), knownCuts }, run);
    rounds += boxed.rounds;
    knownCuts = boxed.cuts;
    const isClear = boxed.point.subarray(0, limits.lower.length).every((weight) => Math.abs(weight) < 0.9 * size);
    if (boxed.status === "optimal" && isClear) return { ...boxed, rounds };
  }
  const solution = solveMaster({ ...problem, knownCuts }, run);
  return { ...solution, rounds: rounds + solution.rounds };
}
