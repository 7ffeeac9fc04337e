// A page in one of the less usual encodings is first rewritten as a plain one.
import { CorruptData, UnsupportedData } from '../../shared/faults.ts';
import { Encoding, Physical } from '../format.ts';
import type { ParquetDecoding } from '../type-mapping.ts';
import type { KernelBuffer } from './kernel-buffer.ts';
import type { Libraries } from './libraries.ts';
import type { AddressRange, DecodeContext } from './pages.ts';

// hyparquet reads whole words, a little past the last value.
const READ_AHEAD = 8;
const MAX_BLOCK_VALUES = 2 ** 24;

const badDeltas = (): CorruptData => new CorruptData('a page of differences cannot be read');

/** Unpacks the series that starts at `start`, and says where it ends. */
function readDeltas<Values extends Int32Array | BigInt64Array>(
  { memory, libraries }: DecodeContext,
  { start, end }: AddressRange,
  rows: number,
  Values: new (length: number) => Values,
): [Values, number] {
  memory.expect(8 * rows);
  const view = new DataView(memory.bytes.buffer, start, end - start + READ_AHEAD);
  try {
    const count = countOfDeltas(libraries, view, rows);
    const values = new Values(count);
    const reader = { view, offset: 0 };
    libraries.deltaBinaryUnpack(reader, count, values);
    if (start + reader.offset <= end) return [values, start + reader.offset];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw badDeltas();
}

function countOfDeltas({ readVarInt }: Libraries, view: DataView, rows: number): number {
  const reader = { view, offset: 0 };
  const [block, parts, count] = [readVarInt(reader), readVarInt(reader), readVarInt(reader)];
  const isSound = block > 0 && block <= MAX_BLOCK_VALUES && parts > 0 && block % (8 * parts) === 0;
  if (!isSound || count < 0 || count > rows) throw badDeltas();
  return count;
}

/** Texts that each share a prefix with the one before, or with no `prefixes` do not. */
function joinTexts(
  context: DecodeContext,
  page: AddressRange,
  rows: number,
  width: number,
  buffer: KernelBuffer,
  prefixes?: Int32Array,
): AddressRange {
  const [suffixes, first] = readDeltas(context, page, rows, Int32Array);
  let [size, stored, previous] = [0, 0, 0];
  for (const [row, suffix] of suffixes.entries()) {
    const prefix = prefixes ? prefixes[row] : 0;
    if (!(prefix >= 0 && prefix <= previous) || suffix < 0 || (width && prefix + suffix !== width))
      throw badDeltas();
    previous = prefix + suffix;
    size += width || 4 + previous;
    stored += suffix;
  }
  if (first + stored > page.end) throw badDeltas();
  const start = buffer.fit(size);
  const { bytes } = context.memory;
  for (let row = 0, from = first, out = start, last = 0; row < suffixes.length; row++) {
    const prefix = prefixes ? prefixes[row] : 0;
    if (!width) out = bytes.writeUInt32LE(prefix + suffixes[row], out);
    bytes.copyWithin(out, last, last + prefix).copyWithin(out + prefix, from, (from += suffixes[row]));
    last = out;
    out += prefix + suffixes[row];
  }
  return { start, end: start + size };
}

export function asPlain(
  context: DecodeContext,
  encoding: number,
  { physical, width }: ParquetDecoding,
  page: AddressRange,
  rows: number,
  buffer: KernelBuffer,
): AddressRange {
  const { memory } = context;
  if (encoding === Encoding.delta && (physical === Physical.int32 || physical === Physical.int64)) {
    const Values = width === 4 ? Int32Array : BigInt64Array;
    const [{ buffer: plain }] = readDeltas<Int32Array | BigInt64Array>(context, page, rows, Values);
    const start = buffer.fit(plain.byteLength);
    memory.bytes.set(new Uint8Array(plain), start);
    return { start, end: start + plain.byteLength };
  }
  if (encoding === Encoding.deltaLengths && physical === Physical.bytes)
    return joinTexts(context, page, rows, 0, buffer);
  if (encoding === Encoding.deltaTexts && physical >= Physical.bytes) {
    const [prefixes, start] = readDeltas(context, page, rows, Int32Array);
    return joinTexts(context, { start, end: page.end }, rows, width, buffer, prefixes);
  }
  if (encoding !== Encoding.byteStreams || !width || physical === Physical.boolean)
    throw new UnsupportedData(`has pages in the encoding numbered ${encoding}, which strida cannot read`);
  const size = page.end - page.start;
  if (size % width !== 0) throw new CorruptData('a page ends inside a value');
  const start = buffer.fit(size);
  const { bytes } = memory;
  for (let stream = 0, from = page.start; stream < width; stream++)
    for (let out = start + stream; out < start + size; out += width) bytes[out] = bytes[from++];
  return { start, end: start + size };
}
