import { bytesOf } from '@strida/runtime';
import { StridedArray } from '../array/strided.ts';
import { fieldLayout } from '../array/views.ts';
import { packedBytes } from './copying.ts';

const SIGN = 0x80000000;
const LAST = 0xffffffff;

/** The bytes of each item as unsigned words, most significant first, a list of all items for each word. */
function words(a: StridedArray, count: number): Uint32Array[] {
  const { kind, itemsize, str } = a.dtype;
  const isText = 'SUV'.includes(kind);
  const wordBytes = kind === 'S' || kind === 'V' ? 1 : Math.min(itemsize, 4);
  const little = str[0] !== '>';
  const view = packedBytes(a);
  const bytes = bytesOf(view);
  const stride = bytes.length / count;
  return Array.from({ length: itemsize === 0 ? 0 : stride / wordBytes }, (_, word) => {
    const key = new Uint32Array(count);
    const start = (little && itemsize === 8 && !isText ? word ^ 1 : word) * wordBytes;
    if (wordBytes === 4) for (let i = 0; i < count; i++) key[i] = view.getUint32(start + i * stride, little);
    else if (wordBytes === 2)
      for (let i = 0; i < count; i++) key[i] = view.getUint16(start + i * stride, little);
    else for (let i = 0; i < count; i++) key[i] = bytes[start + i * stride];
    return key;
  });
}

// By item size: the high word of infinity.
const INFINITY: Record<number, number> = { 2: 0x7c00, 4: 0x7f800000, 8: 0x7ff00000 };

/** Makes both zeros one key, and every NaN the last. */
function orderFloats(high: Uint32Array, low: Uint32Array | undefined, sign: number, infinity: number): void {
  for (let i = 0; i < high.length; i++) {
    const magnitude = high[i] & (sign - 1);
    const rest = low ? low[i] : 0;
    if (magnitude > infinity || (magnitude === infinity && rest !== 0)) {
      high[i] = LAST;
      if (low) low[i] = 0;
    } else if (high[i] >= sign && (magnitude | rest) !== 0) {
      high[i] = sign - 1 - magnitude;
      if (low) low[i] = ~rest;
    } else high[i] = sign + magnitude;
  }
}

/** NaT is the least 64-bit integer, so taking one from every key wraps it round to the end. */
function moveNaTLast(high: Uint32Array, low: Uint32Array): void {
  for (let i = 0; i < high.length; i++) if (low[i]-- === 0) high[i]--;
}

/**
 * Unsigned keys, most significant first, that order the `count` items of `a` as NumPy does.
 * `a` holds more than `count` values where it is a sub-array field.
 */
export function sortKeys(
  a: StridedArray,
  count: number,
  names: readonly string[] | null = a.dtype.names,
): Uint32Array[] {
  if (names) return names.flatMap((name) => sortKeys(new StridedArray(fieldLayout(a, name), a), count));
  const { kind, itemsize } = a.dtype;
  const keys = words(a, count);
  if (!'ifMm'.includes(kind)) return keys;
  const sign = itemsize < 4 ? 2 ** (8 * itemsize - 1) : SIGN;
  for (let at = 0; at < keys.length; at += itemsize === 8 ? 2 : 1) {
    const high = keys[at];
    if (kind === 'f') orderFloats(high, itemsize === 8 ? keys[at + 1] : undefined, sign, INFINITY[itemsize]);
    else for (let i = 0; i < count; i++) high[i] ^= sign;
    if ('Mm'.includes(kind)) moveNaTLast(high, keys[at + 1]);
  }
  return keys;
}
