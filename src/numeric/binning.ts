const SAMPLES = 64;

/** Values sorted only as far as their bins, which costs much less than a ranking. It is overwritten by the next `fill`. */
export interface Binning {
  /** For each bin, from the lowest: how many values are in it or below it, and its own total. */
  readonly ends: Int32Array;
  readonly totals: Float64Array;
  /** The positions of the values, bin after bin. */
  readonly order: Int32Array;
  fill(values: Float64Array): void;
}

/** For `size` values at a time, in about half as many bins. */
export function binningOf(size: number): Binning {
  const half = (size >> 2) + 1;
  const ends = new Int32Array(2 * half + 1);
  const totals = new Float64Array(ends.length);
  const [bins, order] = [new Int32Array(size), new Int32Array(size)];
  return {
    ends,
    totals,
    order,
    fill(values) {
      count(values, half, bins, ends.fill(0), totals.fill(0));
      place(bins, ends, order);
    },
  };
}

/** Bins narrow towards the centre of a sample of the values, where returns crowd. */
function count(values: Float64Array, half: number, bins: Int32Array, counts: Int32Array, totals: Float64Array): void {
  const stride = Math.ceil(values.length / SAMPLES);
  let centre = 0;
  let reach = Number.MIN_VALUE;
  for (let t = 0; t < values.length; t += stride) centre += values[t] / Math.ceil(values.length / stride);
  for (let t = 0; t < values.length; t += stride) reach += (2 * Math.abs(values[t] - centre)) / SAMPLES;
  for (let t = 0; t < values.length; t++) {
    const offset = values[t] - centre;
    const bin = (half + half * (offset / (Math.abs(offset) + reach))) | 0;
    bins[t] = bin;
    counts[bin]++;
    totals[bin] += values[t];
  }
}

/** Turns counts into ends. */
function place(bins: Int32Array, counts: Int32Array, order: Int32Array): void {
  for (let bin = 0, start = 0; bin < counts.length; bin++) {
    const own = counts[bin];
    counts[bin] = start;
    start += own;
  }
  for (let t = 0; t < bins.length; t++) order[counts[bins[t]]++] = t;
}
