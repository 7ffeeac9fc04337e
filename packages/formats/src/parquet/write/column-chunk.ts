// One column of one row group: a dictionary page where that pays, then one data page.
import { isBool, isSigned, type Vector } from '@strida/columns';
import { bytesOf, copyBytes } from '@strida/runtime';
import { checksumOf, loadZlib } from '../checksum.ts';
import { Codec, Encoding, PageType, Physical } from '../format.ts';
import type { PageMemory } from '../page-memory.ts';
import { DataPage, PageHeader } from '../structs.ts';
import { parquetTypeOf } from '../type-mapping.ts';
import { boundsOf, type DenseValues, type EncodedBounds } from './statistics.ts';
import { struct, type ThriftWriter } from './thrift-writer.ts';

/** What the footer says of a chunk. */
export interface ChunkNote extends EncodedBounds {
  readonly rows: number;
  readonly nulls: number;
  readonly dictionaryBytes: number;
  readonly storedBytes: number;
  readonly expandedBytes: number;
}

export interface PageTarget {
  readonly codec: number;
  readonly thrift: ThriftWriter;
  write(bytes: Uint8Array): void;
}

// Its hash table then stays within 4 MB.
const MOST_ENTRIES = 65536;
// Brotli's default of 11 takes about a second for each megabyte.
const BROTLI_QUALITY = 4;

function denseValues(memory: PageMemory, vector: Vector, validity: number): DenseValues {
  const { type, length, values, text } = vector;
  const { call } = memory;
  const count = length - vector.nullCount;
  const width = values.BYTES_PER_ELEMENT;
  const given = memory.place(values);
  const { physical, width: decimalWidth } = parquetTypeOf(type);
  if (decimalWidth) {
    const at = memory.allocate(decimalWidth * length);
    call.compactDecimals(decimalWidth, given, validity, length, at);
    return { at, count, width: decimalWidth };
  }
  if (!text && !validity && width >= 4) return { at: given, count, width };
  const at = memory.allocate(8 * length);
  switch (physical) {
    case Physical.bytes: {
      const first = Number(values[0]);
      const start = memory.place(text!.subarray(first, Number(values[length])));
      call.compactTexts(given, start - first, validity, length, at);
      return { at, count, width: 0 };
    }
    case Physical.boolean:
      call.compactBits(given, validity, length, at);
      return { at, count, width: 4 };
    default:
      call.compact(width, isSigned(type), given, validity, length, at);
      return { at, count, width: Math.max(width, 4) };
  }
}

function plainBytes({ call }: PageMemory, { at, count, width }: DenseValues): number {
  return width ? count * width : 4 * count + call.measureTexts(at, count);
}

function writePlain({ call, bytes }: PageMemory, { at, count, width }: DenseValues, out: number): number {
  if (!width) return call.writeTexts(at, count, out);
  bytes.copyWithin(out, at, at + count * width);
  return out + count * width;
}

function dictionaryOf(
  memory: PageMemory,
  values: DenseValues,
): { entries: DenseValues; indices: number; bits: number } | undefined {
  const { call } = memory;
  const { at, count, width } = values;
  const most = Math.min(count, MOST_ENTRIES);
  const [entriesAt, indices, table] = [8 * count, 4 * count, call.tableBytes(most)].map((bytes) =>
    memory.allocate(bytes),
  );
  const found = call.buildDictionary(width, at, count, most, table, entriesAt, indices);
  const entries = { at: entriesAt, count: found, width };
  if (entries.count <= 0) return undefined;
  const bits = Math.max(32 - Math.clz32(entries.count - 1), 1);
  // Plain values compress and indices hardly do, so a narrow win is none.
  const pays = plainBytes(memory, entries) + (count * bits) / 8 < 0.85 * plainBytes(memory, values);
  return pays ? { entries, indices, bits } : undefined;
}

/** The definition levels, after their length. A validity bitmap is a bit-packed run as it stands. */
function writeLevels({ bytes }: PageMemory, { length, validity, nullCount }: Vector, out: number): number {
  const groups = Math.ceil(length / 8);
  const isMixed = nullCount > 0 && nullCount < length;
  let end = out + 4;
  let header = isMixed ? 2 * groups + 1 : 2 * length;
  for (; header > 127; header >>>= 7) bytes[end++] = (header & 127) | 128;
  bytes[end++] = header;
  if (isMixed) {
    copyBytes(bytesOf(validity!).subarray(0, groups), bytes, end);
    end += groups;
    bytes[end - 1] &= 255 >> (8 * groups - length);
  } else bytes[end++] = Number(nullCount === 0);
  bytes.writeUInt32LE(end - out - 4, out);
  return end;
}

function compressed(memory: PageMemory, codec: number, start: number, end: number): Uint8Array {
  if (codec === Codec.snappy) {
    const out = memory.allocate(32 + Math.ceil((7 * (end - start)) / 6));
    return memory.bytes.subarray(out, memory.call.compressSnappy(start, end - start, out));
  }
  const page = memory.bytes.subarray(start, end);
  if (codec === Codec.none) return page;
  const { gzipSync, brotliCompressSync, constants } = loadZlib();
  if (codec === Codec.gzip) return gzipSync(page);
  return brotliCompressSync(page, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } });
}

export function writeChunk(memory: PageMemory, vector: Vector, target: PageTarget): ChunkNote {
  const { type, length, nullCount } = vector;
  const { call } = memory;
  let storedBytes = 0;
  let expandedBytes = 0;
  function writePage(kind: 'data' | 'dictionary', details: object, start: number, end: number): void {
    const body = compressed(memory, target.codec, start, end);
    const header = target.thrift.serialize(
      struct(PageHeader, {
        type: PageType[kind],
        expandedBytes: end - start,
        storedBytes: body.length,
        checksum: checksumOf(body),
        [kind]: details,
      }),
    );
    target.write(header);
    target.write(body);
    storedBytes += header.length + body.length;
    expandedBytes += header.length + end - start;
  }

  const values = denseValues(memory, vector, nullCount > 0 ? memory.place(vector.validity!) : 0);
  const dictionary = isBool(type) || values.width > 8 ? undefined : dictionaryOf(memory, values);
  const page = memory.allocate(plainBytes(memory, values) + Math.ceil(length / 8) + 64);
  if (dictionary) {
    const details = struct(DataPage, { values: dictionary.entries.count, encoding: Encoding.plain });
    writePage('dictionary', details, page, writePlain(memory, dictionary.entries, page));
  }
  const dictionaryBytes = storedBytes;

  let end = writeLevels(memory, vector, page);
  if (dictionary) {
    memory.bytes[end] = dictionary.bits;
    end = call.writeRuns(dictionary.indices, values.count, dictionary.bits, end + 1);
  } else
    end = isBool(type) ? call.packBits(values.at, values.count, 1, end) : writePlain(memory, values, end);
  const encoding = dictionary ? Encoding.dictionary : Encoding.plain;
  const levels = { levelEncoding: Encoding.runs, repetitionEncoding: Encoding.runs };
  writePage('data', struct(DataPage, { values: length, encoding, ...levels }), page, end);
  const bounds = boundsOf(memory, type, dictionary?.entries ?? values);
  return { rows: length, nulls: nullCount, dictionaryBytes, storedBytes, expandedBytes, ...bounds };
}
