import { hasBit } from '../bitmap.ts';
import type { ColumnType } from '../types/names.ts';
import { bitsOf, dataType } from '../types/registry.ts';
import type { Vector } from '../vector.ts';
import { integerEdges, type Figures } from './column-summary.ts';
import type { Steps } from './steps.ts';

// The loops read each value as two unsigned 32-bit words, since a bigint a cell is several times slower.
// Flipping the sign bit of a signed value makes its words sort as an unsigned one's do.
const SIGN_BIT = 1 << 31;

function wordsOf({ values }: Vector): Uint32Array {
  return new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
}

/** `extent` is the low and high word of the least value, then of the greatest. */
function extend(extent: Uint32Array, vector: Vector, flip: number): void {
  const { length, validity } = vector;
  const [words, step] = [wordsOf(vector), bitsOf(vector.type) / 32];
  for (let row = 0; row < length; row++) {
    if (validity !== null && !hasBit(validity, row)) continue;
    const low = words[step * row];
    const high = (words[step * row + 1] ^ flip) >>> 0;
    if (high < extent[1] || (high === extent[1] && low < extent[0])) {
      extent[0] = low;
      extent[1] = high;
    }
    if (high > extent[3] || (high === extent[3] && low > extent[2])) {
      extent[2] = low;
      extent[3] = high;
    }
  }
}

function countInto(counts: Float64Array, edges: Uint32Array, vector: Vector, flip: number): void {
  const { length, validity } = vector;
  const [words, step] = [wordsOf(vector), bitsOf(vector.type) / 32];
  for (let row = 0; row < length; row++) {
    if (validity !== null && !hasBit(validity, row)) continue;
    const low = words[step * row];
    const high = (words[step * row + 1] ^ flip) >>> 0;
    let bin = counts.length - 1;
    while (high < edges[2 * bin + 1] || (high === edges[2 * bin + 1] && low < edges[2 * bin])) bin--;
    counts[bin]++;
  }
}

/** For 64-bit integers, timestamps, and decimals whose lower half holds all their digits. */
export function* summarizeWideIntegers(type: ColumnType, vectors: readonly Vector[]): Steps<Figures> {
  const [flip, bias] = dataType(type).order === 'signed' ? [SIGN_BIT, 1n << 63n] : [0, 0n];
  const extent = BigUint64Array.of((1n << 64n) - 1n, 0n);
  for (const vector of vectors) yield extend(new Uint32Array(extent.buffer), vector, flip);
  const [min, max] = extent;
  if (min > max) return { min: null, max: null, histogram: [] };

  const edges = integerEdges(min, max);
  const edgeWords = new Uint32Array(BigUint64Array.from(edges).buffer);
  const counts = new Float64Array(edges.length);
  for (const vector of vectors) yield countInto(counts, edgeWords, vector, flip);
  const toJson = (biased: bigint): string => dataType(type).format(biased - bias);
  return {
    min: toJson(min),
    max: toJson(max),
    histogram: edges.map((edge, bin) => ({ from: toJson(edge), count: counts[bin] })),
  };
}
