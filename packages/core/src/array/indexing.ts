import { invalidArgument, StridaError } from '@strida/runtime';
import { readScalar } from '../dtype/read-scalar.ts';
import { checkedIndex, packedStrides, shapeMismatch, shapeText, type Index } from './shape.ts';
import { dataViewOf, type StridedArray } from './strided.ts';
import type { Layout } from './views.ts';

export function offsetAt({ shape, strides, offset }: Layout, indices: readonly Index[]): number {
  if (indices.length > shape.length) {
    throw new StridaError(
      'OUT_OF_RANGE',
      `${indices.length} indices are too many for the shape ${shapeText(shape)}.`,
    );
  }
  for (let axis = 0; axis < indices.length; axis++)
    offset += checkedIndex(indices[axis], shape[axis], axis) * strides[axis];
  return offset;
}

/** What lies at indices into the first axes. */
export function layoutAt(a: Layout, indices: readonly Index[]): Layout {
  const shape = a.shape.slice(indices.length);
  const strides = a.strides.slice(indices.length);
  return { dtype: a.dtype, shape, strides, offset: offsetAt(a, indices) };
}

/** The only item, the one at a flat index, or the one at an index for each axis. */
export function itemAt(a: StridedArray, indices: readonly Index[]): unknown {
  if (indices.length === 0 && a.size !== 1)
    throw shapeMismatch(`item() needs an index, for the shape is ${shapeText(a.shape)}.`);
  if (indices.length <= 1 && a.ndim !== indices.length) {
    const flat = checkedIndex(indices[0] ?? 0, a.size, 0);
    indices = packedStrides(a.shape, 1).map((step, axis) => Math.floor(flat / step) % a.shape[axis]);
  }
  if (indices.length !== a.ndim) throw invalidArgument(`item takes 1 or ${a.ndim} indices.`);
  return readScalar(a.dtype, dataViewOf(a.buffer), offsetAt(a, indices));
}
