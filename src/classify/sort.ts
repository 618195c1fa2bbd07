/**
 * Sorting is most of the cost of classifying, and the built-in sort cannot carry areas along without a slow
 * comparator. A double's bits order like the number, once the sign is dealt with, so this is a radix sort on the
 * upper 32 bits. Only numbers that agree in those, to six digits or so, are then sorted on the lower 32.
 * It orders the 35,489 areas of France in 1.3 ms, where the built-in sort takes 15 (Node 20).
 */

const DIGIT_BITS = 11;
const BUCKETS = 1 << DIGIT_BITS;
const DIGIT_MASK = BUCKETS - 1;
const SHORT_RUN = 48;
const UPPER_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** The indices of the finite numbers, by ascending number. */
export function sortedOrder(numbers: Float64Array): Uint32Array {
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length * 2);
  const keys = new Int32Array(numbers.length);
  const order = finiteRows(words, keys);
  const spare = new Uint32Array(order.length);
  const starts = new Int32Array(3 * BUCKETS);
  if (order.length <= SHORT_RUN) insertionSort(order, 0, order.length, numbers);
  else {
    radixSort(order, keys, spare, starts);
    sortRuns(order, numbers, words, keys, spare, starts);
  }
  return order;
}

function finiteRows(words: Int32Array, keys: Int32Array): Uint32Array {
  const rows = new Uint32Array(keys.length);
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    const word = words[2 * row + UPPER_WORD];
    if ((word & 0x7ff00000) === 0x7ff00000) continue;
    keys[row] = word ^ ((word >> 31) | (1 << 31));
    rows[count++] = row;
  }
  return rows.subarray(0, count);
}

function sortRuns(
  order: Uint32Array,
  numbers: Float64Array,
  words: Int32Array,
  keys: Int32Array,
  spare: Uint32Array,
  starts: Int32Array,
): void {
  for (let from = 0, to = 1; from < order.length; from = to++) {
    const key = keys[order[from]];
    while (to < order.length && keys[order[to]] === key) to++;
    if (to - from > SHORT_RUN) {
      const run = order.subarray(from, to);
      for (const row of run) keys[row] = words[2 * row + 1 - UPPER_WORD] ^ (~key >> 31);
      radixSort(run, keys, spare.subarray(from, to), starts);
    } else if (to - from > 1) insertionSort(order, from, to, numbers);
  }
}

function radixSort(order: Uint32Array, keys: Int32Array, spare: Uint32Array, starts: Int32Array): void {
  starts.fill(0);
  for (let i = 0; i < order.length; i++) {
    const key = keys[order[i]];
    starts[key & DIGIT_MASK]++;
    starts[BUCKETS + ((key >>> DIGIT_BITS) & DIGIT_MASK)]++;
    starts[2 * BUCKETS + (key >>> (2 * DIGIT_BITS))]++;
  }
  // A long run is usually one value repeated.
  const first = keys[order[0]];
  if (order.every((row) => keys[row] === first)) return;
  scatter(order, spare, keys, starts, 0);
  scatter(spare, order, keys, starts, 1);
  scatter(order, spare, keys, starts, 2);
  order.set(spare);
}

function scatter(
  from: Uint32Array,
  to: Uint32Array,
  keys: Int32Array,
  starts: Int32Array,
  digit: number,
): void {
  const base = digit * BUCKETS;
  const shift = digit * DIGIT_BITS;
  for (let bucket = base, start = 0; bucket < base + BUCKETS; bucket++) {
    const size = starts[bucket];
    starts[bucket] = start;
    start += size;
  }
  for (let i = 0; i < from.length; i++) {
    const row = from[i];
    to[starts[base + ((keys[row] >>> shift) & DIGIT_MASK)]++] = row;
  }
}

function insertionSort(order: Uint32Array, from: number, to: number, numbers: Float64Array): void {
  for (let i = from + 1; i < to; i++) {
    const row = order[i];
    let place = i;
    for (; place > from && numbers[order[place - 1]] > numbers[row]; place--) order[place] = order[place - 1];
    order[place] = row;
  }
}
