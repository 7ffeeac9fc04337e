import { dataType, isBool, type ColumnType } from '@strida/columns';
import type { PageMemory } from '../page-memory.ts';

/** Values with no gaps, in the kernel. A width of 0 stands for views of text. */
export interface DenseValues {
  readonly at: number;
  readonly count: number;
  readonly width: number;
}

/** Plain-encoded bytes as latin1 text, which crosses threads far more cheaply than a typed array. */
export interface EncodedBounds {
  readonly min?: string;
  readonly max?: string;
  /** Of a float column that holds no NaN. */
  readonly lacksNaN?: boolean;
}

// Longer bounds would swell the footer, and seldom tell row groups apart any better.
const BOUND_BYTES = 64;

function textBounds(
  { call, bytes, words }: PageMemory,
  { at, count }: DenseValues,
  out: number,
): EncodedBounds {
  call.findTextBounds(at, count, out);
  const [least, leastLength, most, mostLength] = words.subarray(out / 4, out / 4 + 4);
  function prefix(start: number, length: number): string {
    let end = start + Math.min(length, BOUND_BYTES);
    while (end < start + length && end > start && (bytes[end] & 0xc0) === 0x80) end--;
    return bytes.toString('latin1', start, end);
  }
  const [min, max] = [prefix(least, leastLength), prefix(most, mostLength)];
  if (mostLength <= BOUND_BYTES) return { min, max };
  // A cut maximum must be raised, at a character that has a next one.
  const characters = [...Buffer.from(max, 'latin1').toString()].map((each) => each.codePointAt(0)!);
  const last = characters.findLastIndex((code) => code !== 0xd7ff && code !== 0x10ffff);
  if (last < 0) return {};
  const raised = String.fromCodePoint(...characters.slice(0, last), characters[last] + 1);
  return { min, max: Buffer.from(raised).toString('latin1') };
}

export function boundsOf(memory: PageMemory, type: ColumnType, values: DenseValues): EncodedBounds {
  const { at, count, width } = values;
  if (count === 0) return {};
  const out = memory.allocate(32);
  const { order } = dataType(type);
  if (order === 'bytes') return textBounds(memory, values, out);
  if (width > 8) memory.call.findDecimalBounds(width, at, count, out);
  // Readers disagree on where NaN sorts, so a chunk that holds one gets no bounds.
  else if (memory.call.findBounds(width, order === 'float', order !== 'unsigned', at, count, out) > 0)
    return {};
  const bound = (start: number): string =>
    memory.bytes.toString('latin1', start, start + (isBool(type) ? 1 : width));
  return { min: bound(out), max: bound(out + 16), lacksNaN: order === 'float' };
}
