export const VALUES = 2 ** 24;
export const MATRIX_ROWS = 5_000_000;
/** What `isin` looks for among the whole numbers below 1,000. */
export const WANTED = Array.from({ length: 20 }, (_, at) => at * 47);

/** A hash of the position rather than a generator, so that NumPy can make the same values in bulk. */
function scramble(position) {
  const mixed = Math.imul(position, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

/**
 * The floats are multiples of 2^-10, so their sum is exact in any order, and every result can be compared
 * byte for byte. The mask holds for half of them, with no pattern. The matrix is the start of the floats.
 */
export function makeInputs(length = VALUES) {
  const [floats, others] = [new Float64Array(length), new Float64Array(length)];
  const [integers, mask] = [new Int32Array(length), new Uint8Array(length)];
  for (let at = 0; at < length; at++) {
    floats[at] = scramble(at) / 1024;
    others[at] = at;
    integers[at] = (scramble(at) >>> 0) % 1000;
    mask[at] = Number(floats[at] > 0);
  }
  return { floats, others, integers, mask };
}
