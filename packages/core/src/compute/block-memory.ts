// Moves blocks of items between arrays and the kernel's memory, where all the arithmetic happens.
import { newArrayKernel, type ArrayKernel } from '@strida/kernels';
import { copyBytes } from '@strida/runtime';
import { copyRun, forEachRun, pitchOf, type Items } from './items.ts';

// A block of every operand stays in L2; a quarter of this was bound by the calls, and four times gained nothing.
const BLOCK_BYTES = 256 * 1024;
const PADDING = 256;
const KEPT_MEMORY_BYTES = 64 * 1024 * 1024;

let threadKernel: ArrayKernel | undefined;

/** The kernel's memory, laid out for one range of one step. */
export class BlockMemory {
  readonly kernel: ArrayKernel;
  /** The items in a block. */
  readonly length: number;
  private end: number;
  private dataView: DataView | undefined;

  constructor(bytesPerItem: number, items: number) {
    if (!threadKernel || threadKernel.bytes.length > KEPT_MEMORY_BYTES) threadKernel = newArrayKernel();
    this.kernel = threadKernel;
    const fitting = Math.floor(BLOCK_BYTES / Math.max(bytesPerItem, 1));
    // Whole cache lines of every operand, so that each block is as well aligned as the first.
    this.length = Math.max(Math.min(fitting - (fitting % 64) || fitting, items), 1);
    this.end = this.kernel.heapStart;
  }

  /** Only good once every area has been taken. */
  get view(): DataView {
    return (this.dataView ??= new DataView(this.kernel.bytes.buffer));
  }

  take(bytes: number): number {
    const start = this.end;
    this.end += Math.ceil((bytes + PADDING) / 64) * 64;
    this.kernel.reserve(this.end);
    return start;
  }

  areaFor(items: Items): number {
    return this.take(this.length * Math.max(pitchOf(items), items.itemsize));
  }

  /** Brings items to `area`, `pitchOf(items)` apart. */
  gather(items: Items, from: number, count: number, area: number): void {
    const { buffer, offset, strides, itemsize } = items;
    const { bytes } = this.kernel;
    const stride = strides[strides.length - 1];
    if (strides.length === 1 && stride === pitchOf(items)) {
      const span = new Uint8Array(buffer, offset + from * stride, (count - 1) * stride + itemsize);
      return copyBytes(span, bytes, area);
    }
    const source = new DataView(buffer);
    forEachRun(items, from, count, (at, length, done) => {
      const target = area + done * itemsize;
      if (stride === itemsize && length * itemsize >= 256)
        copyBytes(new Uint8Array(buffer, at, length * itemsize), bytes, target);
      else copyRun(source, at, stride, this.view, target, itemsize, length, itemsize);
    });
  }

  /** Writes items that lie `pitch` apart, and no byte between them: that may be another thread's field. */
  scatter(items: Items, from: number, count: number, area: number, pitch: number = items.itemsize): void {
    const { buffer, strides, itemsize } = items;
    const stride = strides[strides.length - 1];
    let target: DataView | undefined;
    forEachRun(items, from, count, (at, length, done) => {
      // Of items that all go to one place, only the last would stay.
      const kept = stride === 0 ? 1 : length;
      const source = area + (done + length - kept) * pitch;
      if (kept === 1 || (stride === itemsize && pitch === itemsize)) {
        const bytes = kept * itemsize;
        copyBytes(this.kernel.bytes.subarray(source, source + bytes), new Uint8Array(buffer, at, bytes));
      } else copyRun(this.view, source, pitch, (target ??= new DataView(buffer)), at, stride, kept, itemsize);
    });
  }
}
