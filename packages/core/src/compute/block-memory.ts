// Gives a kernel blocks of items to work on. It sees one memory, so the items of every other are copied in and out.
// What runs for each block makes no closure: V8 would optimise it anew after each full collection, on a busy core.
import { newArrayKernel, type ArrayKernel, type WasmMemory } from '@strida/kernels';
import { copyBytes } from '@strida/runtime';
import { kernelMemoryOf, withWorkArea, WORK_AREA_BYTES } from '../array/kernel-memory.ts';
import { sizeOf } from '../array/shape.ts';
import { copyRun, forEachRun, liesEvenly, pitchOf, type Items } from './items.ts';

// A block of every operand stays in L2; a quarter of this was bound by the calls, and four times gained nothing.
const BLOCK_BYTES = 256 * 1024;
const PADDING = 256;
const KEPT_MEMORY_BYTES = 64 * 1024 * 1024;
// Copying less than this takes no longer than starting a kernel on another memory.
const LEAST_HOME_BYTES = 1024 * 1024;
/** No vector loop takes more items in a turn. */
export const VECTOR_ITEMS = 16;

/** The memory that a step runs in. */
export interface Home {
  readonly memory: WasmMemory;
  readonly buffer: ArrayBufferLike;
}

/** Items with the area that their blocks are copied to, or none if the kernel sees them where they are. */
export interface Input {
  readonly items: Items;
  readonly area: number | undefined;
}

/** The memory that saves the most copying of these items. */
export function homeFor(all: readonly (Items | undefined)[]): Home | undefined {
  let [home, most]: [Home | undefined, number] = [undefined, LEAST_HOME_BYTES];
  for (const items of all) {
    const bytes = items && liesEvenly(items) ? sizeOf(items.shape) * pitchOf(items) : 0;
    const memory = bytes > most && kernelMemoryOf(items!.buffer);
    if (memory) [home, most] = [{ memory, buffer: items!.buffer }, bytes];
  }
  return home;
}

let threadKernel: ArrayKernel | undefined;
// Each step has its own, which writes the module's tables anew in case a user has written over the whole buffer.
const homeKernels = new WeakMap<Home, ArrayKernel>();
// Never read. V8 drops the optimised code that has worked on such objects once the last of them has been collected.
const keptAlive = new WeakMap<WasmMemory, BlockMemory>();

class WorkAreaIsFull extends Error {}

/** Runs `work` on the home's memory if it can, and else on this thread's. It must take all its areas before it writes. */
export function withBlockMemory<Result>(
  home: Home | undefined,
  bytesPerItem: number,
  items: number,
  work: (memory: BlockMemory) => Result,
): Result {
  if (home) {
    if (!homeKernels.has(home)) homeKernels.set(home, newArrayKernel(home.memory));
    let result: Result | undefined;
    const workAt = (start: number): void => {
      const memory = new BlockMemory(homeKernels.get(home)!, start, bytesPerItem, items, home);
      keptAlive.set(home.memory, memory);
      result = work(memory);
    };
    try {
      if (withWorkArea(home.buffer, workAt)) return result as Result;
    } catch (error) {
      if (!(error instanceof WorkAreaIsFull)) throw error;
    }
  }
  if (!threadKernel || threadKernel.bytes.length > KEPT_MEMORY_BYTES) threadKernel = newArrayKernel();
  return work(new BlockMemory(threadKernel, threadKernel.heapStart, bytesPerItem, items));
}

/** A kernel's memory, laid out for one range of one step. */
export class BlockMemory {
  readonly kernel: ArrayKernel;
  /** The items in a block. */
  readonly length: number;
  /** Room for one number. */
  readonly spare: number;
  private readonly home: Home | undefined;
  private readonly limit: number;
  private end: number;
  private dataView: DataView | undefined;

  constructor(kernel: ArrayKernel, start: number, bytesPerItem: number, items: number, home?: Home) {
    this.kernel = kernel;
    this.home = home;
    const fitting = Math.floor(BLOCK_BYTES / Math.max(bytesPerItem, 1));
    // Whole cache lines of every operand, so that each block is as well aligned as the first.
    this.length = Math.max(Math.min(fitting - (fitting % 64) || fitting, items), 1);
    this.limit = home ? start + WORK_AREA_BYTES : Infinity;
    this.end = kernel.call.lendToCasts(start);
    this.spare = this.take(8);
  }

  /** Only good once every area has been taken. */
  get view(): DataView {
    return (this.dataView ??= new DataView(this.kernel.bytes.buffer));
  }

  take(bytes: number): number {
    const start = this.end;
    this.end += Math.ceil((bytes + PADDING) / 64) * 64;
    if (this.end > this.limit) throw new WorkAreaIsFull();
    this.kernel.reserve(this.end);
    return start;
  }

  /** Whether the kernel can write these items where they are, while it reads those. */
  canWriteTo(target: Items, sources: readonly Items[]): boolean {
    const isPacked = this.holds(target) && pitchOf(target) === target.itemsize;
    return isPacked && sources.every(({ buffer }) => buffer !== target.buffer);
  }

  private holds(items: Items): boolean {
    return items.buffer === this.home?.buffer && liesEvenly(items);
  }

  inputOf(items: Items): Input {
    const area = this.holds(items) ? undefined : this.take(this.length * pitchOf(items) + items.itemsize);
    return { items, area };
  }

  /** Gives the address of a block's items, which lie `pitchOf(items)` apart and must not be written to. */
  load({ items, area }: Input, from: number, count: number): number {
    const { buffer, offset, strides, itemsize } = items;
    const start = offset + from * strides[0];
    if (area === undefined) return start;
    if (!liesEvenly(items)) this.gather(items, from, count, area);
    else
      copyBytes(new Uint8Array(buffer, start, (count - 1) * strides[0] + itemsize), this.kernel.bytes, area);
    return area;
  }

  private gather(items: Items, from: number, count: number, area: number): void {
    const { buffer, strides, itemsize } = items;
    const { bytes } = this.kernel;
    const stride = strides[strides.length - 1];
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
    const { buffer, offset, strides, itemsize } = items;
    if (strides.length > 1 || strides[0] !== itemsize || pitch !== itemsize)
      return this.scatterRuns(items, from, count, area, pitch);
    const block = new Uint8Array(this.kernel.bytes.buffer, area, count * itemsize);
    copyBytes(block, new Uint8Array(buffer, offset + from * itemsize, block.length));
  }

  private scatterRuns(items: Items, from: number, count: number, area: number, pitch: number): void {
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
