// The mandate as a textbook states it: added to a literal program, or checked on a grid of three weights.
import { dot, equal, mean, range, returnsOf, sum } from "../support/cases";
import { kuosmanen } from "./dominance-programs";
import { exactInReturns } from "./exact-robust-programs";
import { times } from "./program";
import { robustInProbabilities, robustInReturns } from "./robust-programs";

/**
 * Adds a variable for the size of each trade and each weight to a program whose first columns are the weights.
 * A sector is { members, min, max }. Gives the variable for the cost in each row, which comes off the objective.
 */
function addMandate(program, current, { turnover = Infinity, gross = Infinity, cost = 0, horizon = 1, sector }) {
  const sizesFrom = (centre) =>
    centre.map((at, i) => {
      const size = program.variable();
      for (const sign of [1, -1]) program.atLeast(times([size, i], [1, sign]), sign * at);
      return size;
    });
  const trades = sizesFrom(current);
  program.atMost(times(trades, 0.5), turnover);
  program.atMost(times(sizesFrom(current.map(() => 0)), 1), gross);
  if (sector) program.between(times(sector.members, 1), sector.min, sector.max);
  const charge = program.variable({ cost: -1 });
  program.equal([[charge, -1], ...times(trades, cost / horizon)], 0);
  return charge;
}

/** The rows after the budget that hold weights. */
const rowsOfWeights = (program, assets) =>
  program.rows.slice(1).filter(({ indices }) => indices.some((i) => i < assets));

function addTerm(rows, variable, coefficient) {
  for (const { indices, values } of rows) {
    indices.push(variable);
    values.push(coefficient);
  }
}

/** Kuosmanen's program on net returns; FSD if `integer`. */
export function dominanceWithMandate(table, y, current, options, integer = false) {
  const program = kuosmanen(table, y, { integer, min: options.min, max: options.max });
  const scenarios = rowsOfWeights(program, current.length);
  addTerm(scenarios, addMandate(program, current, options), -1);
  return program;
}

/** The best net mean under robust SSD, against equal weights. */
export function robustWithMandate(kind, table, epsilon, current, options) {
  const [p, tau] = [equal(table.length), equal(current.length)];
  const bounds = { min: options.min, max: options.max };
  if (kind === "total" || kind === "each") {
    const program = exactInReturns(kind, table, p, { tau }, epsilon, { objective: "mean", ...bounds });
    // The margin follows the weights, and comes off every return just as the cost does.
    const margin = current.length;
    program.columns[margin].upper = Infinity;
    program.equal(times([margin, addMandate(program, current, options)], [1, -1]), 0);
    return program;
  }
  const isReturns = kind === "returns";
  const program = isReturns
    ? robustInReturns(table, p, tau, epsilon, { isWorst: false, ...bounds })
    : robustInProbabilities(table, p, returnsOf(table, tau), epsilon, { isWorst: false, ...bounds });
  // (2.39) has its scenarios as "at most" rows, with the return negated. Its other rows of weights are norms.
  const scenarios = rowsOfWeights(program, current.length).filter(({ upper }) => !isReturns || upper === 0);
  addTerm(scenarios, addMandate(program, current, options), isReturns ? 1 : -1);
  return program;
}

const traded = (weights, current) => sum(weights.map((weight, i) => Math.abs(weight - current[i])));

export const sampleVariance = (x) => sum(x.map((value) => (value - mean(x)) ** 2)) / (x.length - 1);

export const netReturns = (table, weights, current, { cost = 0, horizon = 1 }) =>
  returnsOf(table, weights).map((value) => value - (cost / horizon) * traded(weights, current));

export function keepsMandate(weights, current, options, slack = 1e-12) {
  const { min = 0, max = 1, turnover = Infinity, gross = Infinity, sector } = options;
  const total =
    sector &&
    dot(
      weights,
      range(weights.length).map((i) => Number(sector.members.includes(i))),
    );
  return (
    weights.every((weight) => weight >= min - slack && weight <= max + slack) &&
    traded(weights, current) / 2 <= turnover + slack &&
    sum(weights.map(Math.abs)) <= gross + slack &&
    (!sector || (total >= sector.min - slack && total <= sector.max + slack))
  );
}

/** Mixes of three assets: a coarse grid over all weights from −1 to 1.5, and two finer ones about `centre`. */
export function mixesAround(centre) {
  const grid = ([a, b], step, reach) =>
    range(2 * reach + 1).flatMap((i) =>
      range(2 * reach + 1).map((j) => {
        const pair = [a + (i - reach) * step, b + (j - reach) * step];
        return [...pair, 1 - sum(pair)];
      }),
    );
  return [...grid([0.25, 0.25], 0.05, 25), ...grid(centre, 2e-3, 6), ...grid(centre, 1e-4, 6)];
}
