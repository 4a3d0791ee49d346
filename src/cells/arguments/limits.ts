import { BadInput } from "../../errors";
import { pick, sum } from "../../numeric/vectors";
import { type GroupLimit, type Limits, LimitsConflict } from "../../portfolio/limits";
import { counted, figure, quoted } from "../../wording";
import { type Cell, type Grid, isBlank, isEmpty, isOmitted, keyOf, textOf } from "../grid";
import { type AssetData, keptPositions } from "./market";
import { indexNames, type NameIndex } from "../values/names";
import { loneNumber } from "../values/numbers";
import type { Options } from "./options";

const LOWER_HEADING = /^(min|minimum|lower|atleast)(weight|bound)?$/;
const UPPER_HEADING = /^(max|maximum|upper|atmost|cap)(weight|bound)?$/;
const NO_BOUND = /^(none|free|-|–)$/;
const MOST_LIMITS = 5000;

/** The bounds of `min` and `max`, with the rows of a limits table. docs/input.md shows its two layouts. */
export function readLimits(grid: Grid, data: AssetData, options: Options, hasRiskless = false): Limits {
  const { min = 0, max = min === -Infinity ? Infinity : 1 } = options;
  if (min > max) throw new BadInput(`Options: min=${figure(min)} is above max=${figure(max)}.`);
  const { names } = data.table;
  const lower = new Float64Array(names.length).fill(min);
  const upper = new Float64Array(names.length).fill(max);
  const groups: GroupLimit[] = [];
  const kept = keptPositions(data);
  const bounded = new Set<number>();

  for (const listed of isOmitted(grid) ? [] : readRows(grid, data.listedNames)) {
    const limit = { ...listed, coefficients: pick(listed.coefficients, kept) };
    const i = limit.coefficients.indexOf(1);
    if (i < 0 || limit.coefficients.some((value, j) => j !== i && value !== 0)) {
      groups.push(limit);
      continue;
    }
    // An asset's own bound replaces the default of 0 or 1, and otherwise applies along with the rest.
    const isFirst = !bounded.has(i);
    bounded.add(i);
    if (limit.lower > -Infinity)
      lower[i] = isFirst && options.min === undefined ? limit.lower : Math.max(lower[i], limit.lower);
    if (limit.upper < Infinity)
      upper[i] = isFirst && options.max === undefined ? limit.upper : Math.min(upper[i], limit.upper);
    if (lower[i] > upper[i])
      throw new LimitsConflict(`${names[i]} must be at least ${figure(lower[i])} and at most ${figure(upper[i])}.`);
  }

  const conflict = (bound: string, value: number, total: string): LimitsConflict =>
    new LimitsConflict(
      `with ${bound}=${figure(value)}${bounded.size > 0 ? " and the limits table" : ""}, the weights of ${counted(names.length, "asset")} add up to ${total}, but must sum to 1.`,
    );
  if (sum(upper) < 1 - 1e-9 && !hasRiskless) throw conflict("max", max, `at most ${figure(sum(upper))}`);
  if (sum(lower) > 1 + 1e-9) throw conflict("min", min, `at least ${figure(sum(lower))}`);
  return { lower, upper, groups };
}

function readRows(grid: Grid, names: readonly string[]): GroupLimit[] {
  const index = indexNames(names);
  const header = grid.findIndex((row) =>
    row.some((cell) => LOWER_HEADING.test(keyOf(cell)) || UPPER_HEADING.test(keyOf(cell))),
  );
  const headings = grid[header] ?? [];
  const rows = grid.flatMap((cells, r) => (r > header && !cells.every(isEmpty) ? [{ cells, r }] : []));
  if (rows.length > MOST_LIMITS)
    throw new BadInput(`Limits has ${counted(rows.length, "row")}; the most is ${MOST_LIMITS}.`);
  const left = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => !isBlank(cell)),
      ),
    Infinity,
  );
  if (header < 0 && rows.some(({ cells }) => cells.length - left < 3)) {
    throw new BadInput("Limits needs three columns (assets, min and max), or a header that says which bound it gives.");
  }
  const [lowerAt, upperAt] = [LOWER_HEADING, UPPER_HEADING].map((pattern, k) =>
    header < 0 ? left + 1 + k : headings.findIndex((cell) => pattern.test(keyOf(cell))),
  );
  const others = headings.flatMap((cell, c) => (c === lowerAt || c === upperAt || isEmpty(cell) ? [] : [c]));
  const isMatrix = others.some((c) => index.has(headings[c]));
  const nameAt = isMatrix
    ? left
    : (others.find((c) => /^(assets?|members?|tickers?)$/.test(keyOf(headings[c]))) ?? left);
  const assetAt = isMatrix ? others.filter((c) => c !== nameAt || index.has(headings[c])) : [];
  const assets = assetAt.map((c) => index.find(headings[c], `Limits, row ${header + 1}`));

  return rows.map(({ cells, r }) => {
    const place = `Limits, row ${r + 1}`;
    const numberAt = (c: number, otherwise: number): number => {
      const value = isBlank(cells[c]) || NO_BOUND.test(keyOf(cells[c])) ? otherwise : loneNumber(cells[c]);
      if (value === otherwise || Math.abs(value) < 1e6) return value;
      throw new BadInput(
        `${place}, column ${textOf(headings[c]) || c + 1}: ${quoted(textOf(cells[c]))} is not a number that fits here.`,
      );
    };
    const coefficients = new Float64Array(names.length);
    if (isMatrix) assetAt.forEach((c, k) => (coefficients[assets[k]] = numberAt(c, 0)));
    else for (const i of membersOf(cells[nameAt], index, place)) coefficients[i] = 1;
    const [lower, upper] = [numberAt(lowerAt, -Infinity), numberAt(upperAt, Infinity)];
    if (lower > upper) {
      const hint = upper === 0 ? ` Excel may pass a blank cell as 0, so write "none" for no bound.` : "";
      throw new BadInput(`${place}: min ${figure(lower)} is above max ${figure(upper)}.${hint}`);
    }
    return { name: `row ${r + 1} of Limits`, coefficients, lower, upper };
  });
}

function membersOf(cell: Cell, index: NameIndex, place: string): number[] {
  const members = index.has(cell) ? [cell] : textOf(cell).split(/[,;+]/);
  return members.map((name) => index.find(name, place));
}
