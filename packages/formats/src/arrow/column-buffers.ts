import { bitmapBytes, countBits, type ValueArrayClass } from '@strida/columns';
import type { ReadInto } from '@strida/io';
import { CorruptData } from '../shared/faults.ts';
import { corrupt, LZ4_FRAME, ZSTD, type Unpacker } from '../shared/unpack.ts';
import type { VectorMemory } from '../shared/vector-memory.ts';
import type { BufferSlots } from './columns.ts';
import type { BatchHeader } from './messages.ts';

// By Arrow's number for each.
const CODECS: readonly Unpacker[] = [LZ4_FRAME, ZSTD];

/** Where a column's buffers start among a batch's. */
export function firstBuffer({ buffer, views }: BufferSlots, { viewBuffers }: BatchHeader): number {
  return viewBuffers.slice(0, views).reduce((sum, count) => sum + count, buffer);
}

/** Hands out one column's buffers in their order, in shared memory. */
export class ColumnBuffers {
  readonly rows: number;
  readonly memory: VectorMemory;
  /** Known after `readValidity`. */
  validity: Uint8Array | null = null;
  /** For a view column: how many buffers of text follow the views. */
  readonly viewBuffers: number;
  private readonly header: BatchHeader;
  private readonly read: ReadInto;
  private readonly statedNulls: number;
  private index: number;

  constructor(header: BatchHeader, slots: BufferSlots, read: ReadInto, memory: VectorMemory) {
    const { node, views } = slots;
    if (header.nodes[node]?.[0] !== header.rows) throw new CorruptData("its length is not its batch's");
    this.rows = header.rows;
    this.memory = memory;
    this.viewBuffers = header.viewBuffers[views] ?? 0;
    this.header = header;
    this.read = read;
    this.statedNulls = header.nodes[node][1];
    this.index = firstBuffer(slots, header);
  }

  /** Takes the first buffer, and returns the number of nulls. */
  readValidity(): number {
    if (this.statedNulls === 0) {
      this.index++;
      return 0;
    }
    this.validity = this.next(bitmapBytes(this.rows));
    const nullCount = this.rows - countBits(this.validity, this.rows);
    if (nullCount === this.statedNulls) return nullCount;
    throw new CorruptData(`it has ${nullCount} nulls, but claims ${this.statedNulls}`);
  }

  /** The first `bytes` of the next buffer, or all of it. */
  next(bytes?: number): Uint8Array {
    const { regions, codec } = this.header;
    if (this.index >= regions.length) throw new CorruptData('a buffer is missing');
    const [position, stored] = regions[this.index++];
    let buffer: Uint8Array;
    if (codec === undefined || stored === 0) {
      buffer = this.memory.allocate(Math.min(bytes ?? stored, stored));
      this.read(buffer, 0, position, buffer.length);
    } else {
      const packed = this.memory.temporary(stored);
      this.read(packed, 0, position, stored);
      buffer = this.unpacked(codec, packed);
    }
    if (bytes !== undefined && buffer.length < bytes)
      throw new CorruptData(`a buffer has ${buffer.length} bytes where ${bytes} are needed`);
    return buffer.subarray(0, bytes);
  }

  values<Class extends ValueArrayClass>(Values: Class, count: number): InstanceType<Class> {
    const { buffer, byteOffset } = this.next(count * Values.BYTES_PER_ELEMENT);
    return new Values(buffer, byteOffset, count) as InstanceType<Class>;
  }

  /** A packed buffer starts with its length. */
  private unpacked(codec: number, packed: Buffer): Uint8Array {
    if (!CODECS[codec]) throw new CorruptData(`it names the unknown compression ${codec}`);
    if (packed.length < 8) throw corrupt();
    const length = Number(packed.readBigInt64LE());
    const source = packed.subarray(8);
    // -1 marks a buffer that was left as it was.
    if (length === -1) return this.memory.copyOf(source);
    if (length < 0 || length > CODECS[codec].maxRatio * source.length) throw corrupt();
    const target = this.memory.allocate(length);
    try {
      if (length === 0 || CODECS[codec].expand(source, target) === length) return target;
    } catch (error) {
      // Reading or writing past an end throws a RangeError.
      if (!(error instanceof RangeError)) throw error;
    }
    throw corrupt();
  }
}
