// Walks a column chunk's pages, and brings each into the kernel checked and unpacked.
import type { ReadInto } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { CorruptData } from '../../shared/faults.ts';
import { checksumOf } from '../checksum.ts';
import { Codec, PageType } from '../format.ts';
import type { PageMemory } from '../page-memory.ts';
import { DataPageV2, PageHeader } from '../structs.ts';
import { CODECS } from './codecs.ts';
import type { Libraries } from './libraries.ts';
import type { KernelBuffer } from './kernel-buffer.ts';
import { Struct } from './struct.ts';

/** Where one column of one row group lies. */
export interface ChunkLocation {
  readonly start: number;
  readonly end: number;
  readonly codec: number;
}

/** What the columns of a task share. The buffers hold nothing from one call to the next. */
export interface DecodeContext {
  readonly memory: PageMemory;
  readonly libraries: Libraries;
  readonly read: ReadInto;
  /** A page on its way to being unpacked. */
  readonly stored: KernelBuffer;
  /** Stored values on their way to becoming text. */
  readonly cells: KernelBuffer;
  /** The most rows of a batch, and two buffers with a word for each. */
  readonly batchRows: number;
  readonly levels: number;
  readonly indices: number;
}

export interface Page {
  readonly type: number;
  readonly header: Struct;
  /** The header of its kind. */
  readonly details: Struct;
  readonly position: number;
  readonly codec: number;
}

/** Addresses in the kernel. */
export interface AddressRange {
  readonly start: number;
  readonly end: number;
}

const DETAILS_FIELDS: Record<number, number | undefined> = {
  [PageType.data]: PageHeader.data,
  [PageType.dictionary]: PageHeader.dictionary,
  [PageType.dataV2]: PageHeader.dataV2,
};
// A header is a few dozen bytes, unless it holds long statistics.
export const FIRST_HEADER_BYTES = 256;
const MAX_HEADER_BYTES = 16 * 1024 * 1024;

function headerAt(
  { read, libraries }: DecodeContext,
  position: number,
  left: number,
): [Struct, length: number] {
  if (left === 0) throw new CorruptData('its pages hold fewer rows than its row group');
  for (let length = FIRST_HEADER_BYTES; ; length *= 16) {
    const bytes = Buffer.allocUnsafe(Math.min(length, left));
    read(bytes, 0, position, bytes.length);
    const parsed = Struct.parse(libraries, bytes);
    if (parsed) return parsed;
    if (length >= Math.min(left, MAX_HEADER_BYTES)) throw new CorruptData("a page's header cannot be read");
  }
}

/** The data and dictionary pages, whose bodies are not read yet. To ask for one too many is a fault. */
export function* pagesOf(
  context: DecodeContext,
  { start, end, codec }: ChunkLocation,
): Generator<Page, never> {
  for (let next = start; ;) {
    const [header, length] = headerAt(context, next, end - next);
    const position = next + length;
    next = position + header.count(PageHeader.storedBytes);
    if (next > end) throw new CorruptData('a page runs past the end of its column');
    const type = header.count(PageHeader.type);
    const field = DETAILS_FIELDS[type];
    if (field) yield { type, header, details: header.struct(field), position, codec };
    else if (type !== PageType.index) throw new CorruptData('a page is of an unknown kind');
  }
}

export function loadPage(context: DecodeContext, page: Page, buffer: KernelBuffer): AddressRange {
  const { memory, read, stored } = context;
  const { type, header, details, position } = page;
  const [size, storedSize] = [header.count(PageHeader.expandedBytes), header.count(PageHeader.storedBytes)];
  const isV2 = type === PageType.dataV2;
  // The newer pages keep their levels out of the codec, and may keep all out.
  const levelBytes = isV2
    ? details.count(DataPageV2.levelBytes) + details.count(DataPageV2.repetitionBytes)
    : 0;
  const isBare = (isV2 && details.get(DataPageV2.isCompressed) === false) || storedSize === levelBytes;
  const codec = isBare ? Codec.none : page.codec;
  const { maxRatio, expand } = CODECS[codec]!;
  if (
    levelBytes > Math.min(size, storedSize) ||
    size > maxRatio * storedSize ||
    (codec === Codec.none && size !== storedSize)
  )
    throw new CorruptData(`a page of ${storedSize} bytes claims to hold ${size}`);

  const start = buffer.fit(size);
  const from = codec === Codec.none ? start : stored.fit(storedSize);
  const { bytes } = memory;
  read(bytes, from, position, storedSize);
  const checksum = header.get(PageHeader.checksum);
  if (checksum !== undefined && checksum !== checksumOf(bytes.subarray(from, from + storedSize)))
    throw new CorruptData('a page does not match its checksum');
  const range = { start, end: start + size };
  if (codec === Codec.none) return range;

  bytes.copyWithin(start, from, from + levelBytes);
  const source = bytes.subarray(from + levelBytes, from + storedSize);
  const target = bytes.subarray(start + levelBytes, range.end);
  try {
    const isWhole = expand
      ? expand(source, target) === target.length
      : memory.call.expandSnappy(source.byteOffset, source.length, target.byteOffset, target.length);
    if (isWhole) return range;
  } catch (error) {
    // Each codec has errors of its own, and all of them mean the same.
    if (error instanceof StridaError) throw error;
  }
  throw new CorruptData('a page does not unpack to its stated size');
}
