import { pick } from "./vectors";

const SMALL_BUCKET = 24;

/**
 * The positions of finite `values` from the lowest to the highest; ties keep their order.
 * A bucket sort, because every cutting-plane round needs one and a comparison sort would be most of its cost.
 */
export function ranking(values: Float64Array): Int32Array {
  const size = values.length;
  const order = new Int32Array(size);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < size; i++) {
    order[i] = i;
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  if (!(least < most)) return order;
  if (size > SMALL_BUCKET) {
    const density = (2 * size - 1) / (most - least);
    if (density === 0 || density === Infinity) return order.sort((a, b) => values[a] - values[b] || a - b);
    distribute(values, order, least, density);
  }
  insertionSort(values, order);
  return order;
}

/** Leaves each position among at most `SMALL_BUCKET` neighbours that are out of order. */
function distribute(values: Float64Array, order: Int32Array, least: number, density: number): void {
  const size = values.length;
  const ends = new Int32Array(2 * size + 1);
  for (let i = 0; i < size; i++) ends[(((values[i] - least) * density) | 0) + 1]++;
  const crowded: number[] = [];
  for (let b = 1, total = 0; b < ends.length; b++) {
    if (ends[b] > SMALL_BUCKET) crowded.push(total, total + ends[b]);
    ends[b] = total += ends[b];
  }
  for (let i = 0; i < size; i++) order[ends[((values[i] - least) * density) | 0]++] = i;

  for (let k = 0; k < crowded.length; k += 2) {
    const members = order.slice(crowded[k], crowded[k + 1]);
    const inner = ranking(pick(values, members));
    for (let j = 0; j < inner.length; j++) order[crowded[k] + j] = members[inner[j]];
  }
}

function insertionSort(values: Float64Array, order: Int32Array): void {
  for (let k = 1; k < order.length; k++) {
    const position = order[k];
    const value = values[position];
    let at = k;
    for (; at > 0 && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = position;
  }
}
