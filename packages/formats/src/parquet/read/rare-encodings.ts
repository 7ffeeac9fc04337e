// A page in one of the less usual encodings is first rewritten as a plain one.
import { Damage, Unfit } from '../../shared/faults.ts';
import { Encoding, Physical } from '../format.ts';
import type { Libraries } from './libraries.ts';
import type { Desk, Extent } from './pages.ts';
import type { Room } from './room.ts';
import type { Reading } from './schema.ts';

// hyparquet reads whole words, a little past the last value.
const READ_AHEAD = 8;
const MAX_BLOCK_VALUES = 2 ** 24;

const badDeltas = (): Damage => new Damage('a page of differences cannot be read');

/** Unpacks the series that starts at `start`, and says where it ends. */
function readDeltas<Values extends Int32Array | BigInt64Array>(
  { scratch, libraries }: Desk,
  { start, end }: Extent,
  rows: number,
  Values: new (length: number) => Values,
): [Values, number] {
  scratch.checkRoom(8 * rows);
  const view = new DataView(scratch.bytes.buffer, start, end - start + READ_AHEAD);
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
  desk: Desk,
  page: Extent,
  rows: number,
  width: number,
  room: Room,
  prefixes?: Int32Array,
): Extent {
  const [suffixes, first] = readDeltas(desk, page, rows, Int32Array);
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
  const start = room.fit(size);
  const { bytes } = desk.scratch;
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
  desk: Desk,
  encoding: number,
  { physical, width }: Reading,
  page: Extent,
  rows: number,
  room: Room,
): Extent {
  const { scratch } = desk;
  if (encoding === Encoding.delta && (physical === Physical.int32 || physical === Physical.int64)) {
    const [{ buffer }] = readDeltas<Int32Array | BigInt64Array>(
      desk,
      page,
      rows,
      width === 4 ? Int32Array : BigInt64Array,
    );
    const start = room.fit(buffer.byteLength);
    scratch.bytes.set(new Uint8Array(buffer), start);
    return { start, end: start + buffer.byteLength };
  }
  if (encoding === Encoding.deltaLengths && physical === Physical.bytes)
    return joinTexts(desk, page, rows, 0, room);
  if (encoding === Encoding.deltaTexts && physical >= Physical.bytes) {
    const [prefixes, start] = readDeltas(desk, page, rows, Int32Array);
    return joinTexts(desk, { start, end: page.end }, rows, width, room, prefixes);
  }
  if (encoding !== Encoding.byteStreams || !width || physical === Physical.boolean)
    throw new Unfit(`has pages in the encoding numbered ${encoding}, which strida cannot read`);
  const size = page.end - page.start;
  if (size % width !== 0) throw new Damage('a page ends inside a value');
  const start = room.fit(size);
  const { bytes } = scratch;
  for (let stream = 0, from = page.start; stream < width; stream++)
    for (let out = start + stream; out < start + size; out += width) bytes[out] = bytes[from++];
  return { start, end: start + size };
}
