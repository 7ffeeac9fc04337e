import { invalidArgument } from '@strida/runtime';
import type { Dtype } from '../dtype/dtype.ts';
import { sizeOf, type Shape } from './shape.ts';
import { retypedLayout, unfolded, type Layout } from './views.ts';

export interface ArrayParts extends Layout {
  readonly buffer: ArrayBufferLike;
  /** What the memory belongs to; null if to this array. */
  readonly base: object | null;
  readonly writeable: boolean;
}

/**
 * An array with no methods. Computations take and give these, so that NDArray can be built on them.
 * An NDArray serves as one.
 */
export class StridedArray implements ArrayParts {
  readonly dtype: Dtype;
  readonly shape: Shape;
  readonly strides: Shape;
  readonly offset: number;
  readonly buffer: ArrayBufferLike;
  readonly base: object | null;
  readonly writeable: boolean;
  readonly ndim: number;
  readonly size: number;
  readonly itemsize: number;
  readonly nbytes: number;

  constructor(layout: Layout, memory: Omit<ArrayParts, keyof Layout>) {
    const { dtype, shape, strides, offset } = unfolded(layout);
    this.dtype = dtype;
    this.shape = shape;
    this.strides = strides;
    this.offset = offset;
    this.buffer = memory.buffer;
    this.base = memory.base;
    this.writeable = memory.writeable;
    this.ndim = shape.length;
    this.size = sizeOf(shape);
    this.itemsize = dtype.itemsize;
    this.nbytes = this.size * this.itemsize;
  }
}

/** The same bytes as a dtype of the same size. */
export function retyped(a: StridedArray, dtype: Dtype): StridedArray {
  return new StridedArray(retypedLayout(a, dtype), a);
}

export function checkWriteable(a: StridedArray): void {
  if (!a.writeable)
    throw invalidArgument('This array is read-only, because its items share memory. Call copy() first.');
}

const dataViews = new WeakMap<ArrayBufferLike, DataView>();

export function dataViewOf(buffer: ArrayBufferLike): DataView {
  let view = dataViews.get(buffer);
  if (!view) dataViews.set(buffer, (view = new DataView(buffer)));
  return view;
}
