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
  allocate(length: number): Uint8Array<SharedArrayBuffer> {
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
    const copy = this.allocate(source.length);
    copyBytes(source, copy);
    return copy;
  }
}
