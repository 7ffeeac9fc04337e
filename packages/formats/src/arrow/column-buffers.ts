import { bitmapBytes, countBits } from '@strida/columns';
import type { ReadInto } from '@strida/io';
import { CorruptData } from '../shared/faults.ts';
import type { VectorMemory } from '../shared/vector-memory.ts';
import type { BufferSlots } from './columns.ts';
import { decompress } from './decompress.ts';
import type { BatchHeader } from './messages.ts';

/** Where a column's buffers start among a batch's. */
export function firstBuffer({ buffer, views }: BufferSlots, { viewBuffers }: BatchHeader): number {
  return viewBuffers.slice(0, views).reduce((sum, count) => sum + count, buffer);
}

/** Hands out one column's buffers in their order, in shared memory. */
export class ColumnBuffers {
  readonly rows: number;
  readonly memory: VectorMemory;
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

  /** The first buffer. */
  mask(): { validity: Uint8Array | null; nullCount: number } {
    if (this.statedNulls === 0) {
      this.index++;
      return { validity: null, nullCount: 0 };
    }
    const validity = this.next(bitmapBytes(this.rows));
    const nullCount = this.rows - countBits(validity, this.rows);
    if (nullCount !== this.statedNulls)
      throw new CorruptData(`it has ${nullCount} nulls, but claims ${this.statedNulls}`);
    return { validity, nullCount };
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
      buffer = decompress(codec, packed, (length) => this.memory.allocate(length));
    }
    if (bytes !== undefined && buffer.length < bytes)
      throw new CorruptData(`a buffer has ${buffer.length} bytes where ${bytes} are needed`);
    return buffer.subarray(0, bytes);
  }

  values<Values>(
    Values: {
      new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
      BYTES_PER_ELEMENT: number;
    },
    count: number,
  ): Values {
    const { buffer, byteOffset } = this.next(count * Values.BYTES_PER_ELEMENT);
    return new Values(buffer, byteOffset, count);
  }
}
