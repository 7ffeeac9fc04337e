import {
  bitmapBytes,
  dataType,
  valueCount,
  type ColumnType,
  type ValueArray,
  type Vector,
} from '@strida/columns';
import { copyBytes, memoryLimitExceeded, type Arena } from '@strida/runtime';

/** The memory of one task's vectors. What would pass the limit is refused before it is allocated. */
export class VectorMemory {
  used = 0;
  private readonly arena: Arena;
  private readonly limit: number;

  constructor(arena: Arena, limit: number) {
    this.arena = arena;
    this.limit = limit;
  }

  /** Fails unless this much more is within the limit. */
  expect(bytes: number): void {
    if (this.used + bytes > this.limit)
      throw memoryLimitExceeded('The table', this.limit, 'Read fewer columns');
  }

  /** Zeroed and shared. */
  bytes(length: number): Uint8Array {
    this.expect(length);
    this.used += length;
    return this.arena.allocate(length);
  }

  /** For use within the task; neither zeroed nor shared. */
  temporary(length: number): Buffer {
    this.expect(length);
    return Buffer.allocUnsafe(length);
  }

  copyOf(source: Uint8Array): Uint8Array {
    const copy = this.bytes(source.length);
    copyBytes(source, copy);
    return copy;
  }

  values(type: ColumnType, rows: number): ValueArray {
    const { Values } = dataType(type);
    const count = valueCount(type, rows);
    const { buffer, byteOffset } = this.bytes(count * Values.BYTES_PER_ELEMENT);
    return new Values(buffer, byteOffset, count);
  }

  /** A vector in which every row is missing. */
  nulls(type: ColumnType, length: number): Vector {
    const values = this.values(type, length);
    const text = type === 'string' ? this.bytes(0) : null;
    return { type, length, nullCount: length, validity: this.bytes(bitmapBytes(length)), values, text };
  }
}
