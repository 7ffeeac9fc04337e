// Arrays as a step describes them to any thread, and the walk over their items.
import { NUMBER_CODES, SWAPPED } from '@strida/kernels';
import type { Shape } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { broadcastLayout, mergedAxes } from '../array/views.ts';
import type { Dtype } from '../dtype/dtype.ts';

export interface Range {
  readonly from: number;
  readonly to: number;
  /** Where this range's output begins, if that is not `from`. */
  readonly at?: number;
}

/** An array's items in C order, as plain data with the fewest axes. */
export interface Items {
  readonly buffer: ArrayBufferLike;
  readonly offset: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly itemsize: number;
}

/** The items of `a`, repeated to fill the shape `to`. */
export function itemsOf(a: StridedArray, to: Shape = a.shape): Items {
  const { buffer, offset, itemsize } = a;
  const [shape, strides] = mergedAxes(broadcastLayout(a, to));
  return shape.length > 0
    ? { buffer, offset, shape, strides, itemsize }
    : { buffer, offset, shape: [1], strides: [0], itemsize };
}

/** The kernel's code for a boolean or numeric dtype. */
export function numberCode({ kind, itemsize, isnative }: Dtype): number | undefined {
  const code = NUMBER_CODES[kind + itemsize] as number | undefined;
  return code === undefined || isnative ? code : code + SWAPPED;
}

// Up to a cache line, copying what lies between items costs less than picking them out.
const DENSE_STRIDE = 64;

/** The bytes from item to item once a block is in the kernel's memory. */
export function pitchOf({ strides, itemsize }: Items): number {
  const [stride] = strides;
  return strides.length === 1 && stride >= 0 && stride <= Math.max(DENSE_STRIDE, itemsize)
    ? stride
    : itemsize;
}

/** Whether a block of the items is one span of memory, which a kernel can take as it is. */
export function liesEvenly(items: Items): boolean {
  return items.strides.length === 1 && items.strides[0] === pitchOf(items);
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
export function forEachRun(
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
