// Moves blocks of items between arrays and the kernel's memory, where all the arithmetic happens.
import { newArrayKernel, NUMBER_CODES, SWAPPED, type ArrayKernel } from '@strida/kernels';
import type { NDArray } from '../array/ndarray.ts';
import { mergedAxes, type Layout } from '../array/views.ts';
import type { Dtype } from '../dtype/index.ts';
import { copyBytes } from '../shared-memory.ts';

/** An array's items in C order, as plain data with the fewest axes. */
export interface Items {
  readonly buffer: ArrayBufferLike;
  readonly offset: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly itemsize: number;
}

export function itemsOf(a: NDArray, layout: Layout = a, itemsize: number = layout.dtype.itemsize): Items {
  const [shape, strides] = mergedAxes(layout);
  const { buffer } = a;
  const { offset } = layout;
  return shape.length > 0
    ? { buffer, offset, shape, strides, itemsize }
    : { buffer, offset, shape: [1], strides: [0], itemsize };
}

/** The kernel's code for a boolean or numeric dtype. */
export function numberCode({ kind, itemsize, isnative }: Dtype): number | undefined {
  const code = NUMBER_CODES[kind + itemsize] as number | undefined;
  return code === undefined || isnative ? code : code + SWAPPED;
}

// A block of every operand stays in L2; a quarter of this was bound by the calls, and four times gained nothing.
const BLOCK_BYTES = 256 * 1024;
// Up to a cache line, copying what lies between items costs less than picking them out.
const DENSE_STRIDE = 64;
const PADDING = 256;
const KEPT_MEMORY_BYTES = 64 * 1024 * 1024;

/** The bytes from item to item once a block is in the kernel's memory. */
export function pitchOf({ strides, itemsize }: Items): number {
  const [stride] = strides;
  return strides.length === 1 && stride >= 0 && stride <= Math.max(DENSE_STRIDE, itemsize)
    ? stride
    : itemsize;
}

export function copyRun(
  from: DataView,
  source: number,
  sourceStep: number,
  to: DataView,
  target: number,
  targetStep: number,
  count: number,
  width: number,
): void {
  const end = target + count * targetStep;
  if (width === 4) {
    for (; target !== end; source += sourceStep, target += targetStep)
      to.setInt32(target, from.getInt32(source, true), true);
  } else if (width % 4 === 0) {
    for (; target !== end; source += sourceStep, target += targetStep) {
      for (let at = 0; at < width; at += 4) to.setInt32(target + at, from.getInt32(source + at, true), true);
    }
  } else {
    for (; target !== end; source += sourceStep, target += targetStep) {
      for (let at = 0; at < width; at++) to.setUint8(target + at, from.getUint8(source + at));
    }
  }
}

/** Calls `visit` for each run along the last axis, with its byte offset, its length and the items before it. */
function forEachRun(
  { offset, shape, strides }: Items,
  from: number,
  count: number,
  visit: (at: number, length: number, done: number) => void,
): void {
  const last = shape.length - 1;
  const index = shape.slice();
  let at = offset;
  for (let axis = last, rest = from; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
    index[axis] = rest % shape[axis];
    at += index[axis] * strides[axis];
  }
  for (let done = 0; done < count;) {
    const length = Math.min(shape[last] - index[last], count - done);
    visit(at, length, done);
    done += length;
    at -= index[last] * strides[last];
    index[last] = 0;
    for (let axis = last - 1; axis >= 0; axis--) {
      at += strides[axis];
      if (++index[axis] < shape[axis]) break;
      at -= shape[axis] * strides[axis];
      index[axis] = 0;
    }
  }
}

let threadKernel: ArrayKernel | undefined;

/** The kernel's memory, laid out for one range of one step. */
export class Scratch {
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
      return copyBytes(
        new Uint8Array(buffer, offset + from * stride, (count - 1) * stride + itemsize),
        bytes,
        area,
      );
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
      const source = area + done * pitch;
      if (length === 1 || (stride === itemsize && pitch === itemsize)) {
        copyBytes(
          this.kernel.bytes.subarray(source, source + length * itemsize),
          new Uint8Array(buffer, at, length * itemsize),
        );
      } else if (stride === 0) {
        copyRun(
          this.view,
          source + (length - 1) * pitch,
          0,
          (target ??= new DataView(buffer)),
          at,
          1,
          1,
          itemsize,
        );
      } else
        copyRun(this.view, source, pitch, (target ??= new DataView(buffer)), at, stride, length, itemsize);
    });
  }
}
