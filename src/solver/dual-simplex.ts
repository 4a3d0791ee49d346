import { addMultiple } from "../numeric/vectors";
import type { Column } from "./engines/port";
import type { DenseRow } from "./sifting";

/** A column, or the activity of a row. */
interface Variable {
  readonly lower: number;
  readonly upper: number;
  value: number;
  /** When it is basic: its value as a combination of the non-basic variables. Otherwise null. */
  line: Float64Array | null;
  /** When it is not basic: its place in every line. */
  place: number;
}

/** A small dense program that keeps its basis as rows come and go. */
export interface Tableau {
  addRow(row: DenseRow): RowHandle;
  isBinding(row: RowHandle): boolean;
  /** Only a row that does not bind can go. */
  removeRow(row: RowHandle): void;
  /** The optimal point; null when there is none, or none was found soon. */
  solve(): Float64Array | null;
}

export type RowHandle = Readonly<Variable>;

/** Stands in for an infinite bound of a column. */
const FAR = 1e7;
const [FEASIBILITY, LEAST_PIVOT] = [1e-10, 1e-9];

/** The dual simplex method with bound flipping. It never refactorises, so its answers guide and do not prove. */
export function openTableau(columns: readonly Column[]): Tableau {
  const width = columns.length;
  // Each column starts at the bound that it prefers, which is optimal until a row objects.
  const structurals = columns.map(({ cost, lower, upper }, place): Variable => {
    const [least, most] = [Math.max(lower, -FAR), Math.min(upper, FAR)];
    return { lower: least, upper: most, value: cost > 0 ? most : least, line: null, place };
  });
  const resting = [...structurals];
  const gains = Float64Array.from(columns, ({ cost }) => cost);
  /** For each place: 1 when its variable can rise, −1 when it can fall, 0 when it is fixed. */
  const ways = Float64Array.from(resting, wayOf);
  const basic: Variable[] = [];

  function move(place: number, step: number): void {
    for (const variable of basic) variable.value += (variable.line as Float64Array)[place] * step;
  }

  function refresh(): void {
    for (const variable of basic) variable.value = 0;
    resting.forEach(({ value }, place) => value !== 0 && move(place, value));
  }

  function mostViolated(): Variable | null {
    let [worst, most]: [Variable | null, number] = [null, FEASIBILITY];
    for (const variable of basic) {
      const violation = Math.max(variable.lower - variable.value, variable.value - variable.upper);
      if (violation <= most) continue;
      worst = variable;
      most = violation;
    }
    return worst;
  }

  /** Brings `leaving` to the bound that it breaks, at the least loss. False when nothing can. */
  function repair(leaving: Variable): boolean {
    const line = leaving.line as Float64Array;
    const target = leaving.value < leaving.lower ? leaving.lower : leaving.upper;
    for (;;) {
      const place = cheapest(line, gains, ways, Math.sign(target - leaving.value));
      if (place < 0) return false;
      const entering = resting[place];
      const step = (target - leaving.value) / line[place];
      const isFlip = Math.abs(step) > entering.upper - entering.lower + FEASIBILITY;
      const reached = isFlip ? (step > 0 ? entering.upper : entering.lower) : entering.value + step;
      move(place, reached - entering.value);
      entering.value = reached;
      if (!isFlip) {
        leaving.value = target;
        exchange(leaving, entering);
        return true;
      }
      ways[place] = -ways[place];
    }
  }

  function exchange(leaving: Variable, entering: Variable): void {
    const { place } = entering;
    const line = leaving.line as Float64Array;
    const pivot = line[place];
    line[place] = -1;
    for (let k = 0; k < width; k++) line[k] /= -pivot;
    for (const other of basic) if (other !== leaving) substitute(other.line as Float64Array, place, line);
    substitute(gains, place, line);
    basic[basic.indexOf(leaving)] = entering;
    entering.line = line;
    leaving.line = null;
    leaving.place = place;
    resting[place] = leaving;
    ways[place] = wayOf(leaving);
  }

  return {
    addRow({ slope, lower, upper }) {
      const line = new Float64Array(width);
      let value = 0;
      for (let i = 0; i < width; i++) {
        const column = structurals[i];
        value += slope[i] * column.value;
        if (column.line) addMultiple(line, column.line, slope[i]);
        else line[column.place] += slope[i];
      }
      const row = { lower, upper, value, line, place: -1 };
      basic.push(row);
      return row;
    },
    isBinding: ({ line }) => line === null,
    removeRow: (row) => void basic.splice(basic.indexOf(row), 1),
    solve() {
      for (let steps = 100 + 50 * basic.length; steps > 0; steps--) {
        const leaving = mostViolated();
        if (!leaving) {
          refresh();
          const point = new Float64Array(width);
          for (let i = 0; i < width; i++) point[i] = structurals[i].value;
          return point;
        }
        if (!repair(leaving)) break;
      }
      return null;
    },
  };
}

function wayOf({ lower, upper, value }: Variable): number {
  return lower === upper ? 0 : value === lower ? 1 : -1;
}

/** The ratio test: the place that moves a line in `direction` for the least loss. Ties go to the larger pivot. */
function cheapest(line: Float64Array, gains: Float64Array, ways: Float64Array, direction: number): number {
  let best = -1;
  let least = Infinity;
  for (let k = 0; k < line.length; k++) {
    const help = direction * ways[k] * line[k];
    if (help <= LEAST_PIVOT) continue;
    const loss = Math.abs(gains[k]) + 1e-13;
    if (loss >= least * help) continue;
    best = k;
    least = loss / help;
  }
  return best;
}

/** Rewrites `target` with the variable at `place` replaced by its `line`. */
function substitute(target: Float64Array, place: number, line: Float64Array): void {
  const factor = target[place];
  target[place] = 0;
  if (factor !== 0) addMultiple(target, line, factor);
}
