import { hasBit } from '../bitmap.ts';
import type { ColumnType } from '../types/names.ts';
import { bitsOf, dataType } from '../types/registry.ts';
import type { Vector } from '../vector.ts';
import { integerEdges, type Figures } from './column-summary.ts';
import type { Steps } from './steps.ts';

// The loops read each value as unsigned 32-bit words, the lowest first, since a bigint a cell is several times slower.
// Flipping the sign bit of a signed value makes its words sort as an unsigned one's do.
const SIGN_BIT = 1 << 31;

export const wordsOfNumber = (value: bigint, count: number): Uint32Array =>
  Uint32Array.from({ length: count }, (_, word) => Number(BigInt.asUintN(32, value >> BigInt(32 * word))));

const numberOfWords = (words: Uint32Array): bigint =>
  words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n);

function isBelow(a: Uint32Array, b: Uint32Array): boolean {
  let word = a.length - 1;
  while (word > 0 && a[word] === b[word]) word--;
  return a[word] < b[word];
}

function eachValue(vector: Vector, flip: number, visit: (value: Uint32Array) => void): void {
  const { type, length, values, validity } = vector;
  const count = bitsOf(type) / 32;
  const words = new Uint32Array(values.buffer, values.byteOffset, count * length);
  const value = new Uint32Array(count);
  for (let row = 0; row < length; row++) {
    if (validity !== null && !hasBit(validity, row)) continue;
    for (let word = 0; word < count; word++) value[word] = words[count * row + word];
    value[count - 1] ^= flip;
    visit(value);
  }
}

/** For 64-bit integers, timestamps and decimals. */
export function* summarizeWideIntegers(type: ColumnType, vectors: readonly Vector[]): Steps<Figures> {
  const count = bitsOf(type) / 32;
  const [flip, bias] = dataType(type).order === 'signed' ? [SIGN_BIT, 1n << BigInt(32 * count - 1)] : [0, 0n];
  const [least, most] = [wordsOfNumber(-1n, count), wordsOfNumber(0n, count)];
  function extend(value: Uint32Array): void {
    if (isBelow(value, least)) for (let word = 0; word < count; word++) least[word] = value[word];
    if (isBelow(most, value)) for (let word = 0; word < count; word++) most[word] = value[word];
  }
  for (const vector of vectors) yield eachValue(vector, flip, extend);
  const [min, max] = [numberOfWords(least), numberOfWords(most)];
  if (min > max) return { min: null, max: null, histogram: [] };

  const edges = integerEdges(min, max);
  const edgeWords = edges.map((edge) => wordsOfNumber(edge, count));
  const counts = new Float64Array(edges.length);
  function countIn(value: Uint32Array): void {
    let bin = counts.length - 1;
    while (isBelow(value, edgeWords[bin])) bin--;
    counts[bin]++;
  }
  for (const vector of vectors) yield eachValue(vector, flip, countIn);

  const toJson = (biased: bigint): string => dataType(type).format(biased - bias);
  return {
    min: toJson(min),
    max: toJson(max),
    histogram: edges.map((edge, bin) => ({ from: toJson(edge), count: counts[bin] })),
  };
}
