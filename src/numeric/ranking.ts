const SMALL_BUCKET = 24;
const BUCKETS_PER_VALUE = 2;

/**
 * The positions of finite `values` from the lowest to the highest; ties keep their order.
 * A bucket sort, because every cutting-plane round needs one and a comparison sort would be most of its cost.
 */
export function ranking(values: Float64Array): Int32Array {
  const order = new Int32Array(values.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  if (order.length > SMALL_BUCKET) distribute(values, order);
  insertionSort(values, order);
  return order;
}

/** Leaves each position among at most `SMALL_BUCKET` neighbours that are out of order. */
function distribute(values: Float64Array, order: Int32Array): void {
  const size = order.length;
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < size; k++) {
    const value = values[order[k]];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (!(least < most)) return;
  const buckets = size * BUCKETS_PER_VALUE;
  const density = (buckets - 1) / (most - least);
  if (density === 0 || density === Infinity) {
    order.sort((a, b) => values[a] - values[b] || a - b);
    return;
  }

  const ends = new Int32Array(buckets + 1);
  const unsorted = order.slice();
  for (let k = 0; k < size; k++) ends[(((values[unsorted[k]] - least) * density) | 0) + 1]++;
  for (let b = 1; b <= buckets; b++) ends[b] += ends[b - 1];
  for (let k = 0; k < size; k++) order[ends[((values[unsorted[k]] - least) * density) | 0]++] = unsorted[k];
  for (let b = 0, start = 0; b < buckets; start = ends[b++]) {
    if (ends[b] - start > SMALL_BUCKET) distribute(values, order.subarray(start, ends[b]));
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
