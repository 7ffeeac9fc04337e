// Three digits cover a word, and their counts stay in L1.
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Moves keys and their positions into the order of one digit. False if all share that digit, and nothing moved. */
function sortByDigit(
  keys: Uint32Array,
  order: Uint32Array,
  toKeys: Uint32Array,
  toOrder: Uint32Array,
  shift: number,
): boolean {
  const starts = new Uint32Array(DIGITS);
  for (let i = 0; i < keys.length; i++) starts[(keys[i] >>> shift) & (DIGITS - 1)]++;
  if (starts[(keys[0] >>> shift) & (DIGITS - 1)] === keys.length) return false;
  for (let digit = 0, start = 0; digit < DIGITS; digit++) {
    const count = starts[digit];
    starts[digit] = start;
    start += count;
  }
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(keys[i] >>> shift) & (DIGITS - 1)]++;
    toKeys[to] = keys[i];
    toOrder[to] = order[i];
  }
  return true;
}

function radixSort(positions: Uint32Array, keys: readonly Uint32Array[]): Uint32Array {
  let order = positions;
  let [spareOrder, current, spare]: Uint32Array[] = [0, 1, 2].map(() => new Uint32Array(order.length));
  for (const key of keys.toReversed()) {
    for (let i = 0; i < order.length; i++) current[i] = key[order[i]];
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (sortByDigit(current, order, spare, spareOrder, shift))
        [current, spare, order, spareOrder] = [spare, current, spareOrder, order];
    }
  }
  return order;
}

/** Sorts positions by their keys, stably. It may reuse `positions`. */
export function orderByKeys(positions: Uint32Array, keys: readonly Uint32Array[]): Uint32Array {
  // A radix sort reads every key, while a comparison mostly stops at the first.
  if (positions.length > 256 && keys.length <= Math.log2(positions.length)) return radixSort(positions, keys);
  return positions.sort((a, b) => {
    for (const key of keys) if (key[a] !== key[b]) return key[a] < key[b] ? -1 : 1;
    return a - b;
  });
}
