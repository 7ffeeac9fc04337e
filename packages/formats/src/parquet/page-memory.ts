import { ParquetKernel } from '@strida/kernels';
import { bytesOf, copyBytes, memoryLimitExceeded, StridaError } from '@strida/runtime';

// How far the kernel may read or scribble past an end.
const SLACK = 64;
// Addresses come back from wasm as signed words.
const MAX_BYTES = 2 ** 31 - 2 ** 22;
// A kernel's memory never shrinks, so one that a huge page has swollen is let go.
const KEPT_BYTES = 128 * 1024 * 1024;
// Working memory up to this does not count against memoryLimit, as in the rest of the engine.
const USUAL_BYTES = 64 * 1024 * 1024;

const idle: PageMemory[] = [];

/** A kernel with its memory handed out from the bottom up. */
export class PageMemory extends ParquetKernel {
  private top = 0;
  private memoryLimit = Infinity;

  /** Lends one that this thread has used before, if it can, for fresh memory is slow. */
  static use<Result>(memoryLimit: number, work: (memory: PageMemory) => Result): Result {
    const memory = idle.pop() ?? new PageMemory();
    memory.memoryLimit = memoryLimit;
    memory.top = memory.heapStart + SLACK;
    try {
      return work(memory);
    } finally {
      if (memory.bytes.length <= KEPT_BYTES) idle.push(memory);
    }
  }

  /** Throws unless so many more bytes may be held. */
  expect(bytes: number): void {
    if (this.top + bytes > Math.max(this.memoryLimit, USUAL_BYTES))
      throw memoryLimitExceeded('A Parquet page', this.memoryLimit, 'Read fewer columns');
    if (this.top + bytes > MAX_BYTES)
      throw new StridaError(
        'LIMIT_EXCEEDED',
        'The Parquet pages in use at one time need more than 2 GB. Keep fewer columns.',
      );
  }

  /** The bytes are not cleared. Views made before this call may be dead after it. */
  allocate(bytes: number): number {
    this.expect(bytes);
    const at = this.top;
    this.top += Math.ceil(bytes / SLACK + 1) * SLACK;
    this.reserve(this.top);
    return at;
  }

  place(view: ArrayBufferView): number {
    const at = this.allocate(view.byteLength);
    copyBytes(bytesOf(view), this.bytes, at);
    return at;
  }
}
