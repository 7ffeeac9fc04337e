import type { Shape } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import type { Dtype } from '../dtype/dtype.ts';
import type { BlockMemory, Loader } from './block-memory.ts';
import { itemsOf, numberCode, pitchOf, type Items } from './items.ts';

/** An array as a kernel wants it: packed, and in a type that never fails to hold its values. */
export interface KernelOperand {
  readonly items: Items;
  /** Undefined where the bytes are used as they are. */
  readonly cast?: { readonly from: number; readonly to: number };
  readonly width: number;
}

export function operandOf(a: StridedArray, shape: Shape, dtype: Dtype = a.dtype): KernelOperand {
  const from = numberCode(a.dtype)!;
  const to = numberCode(dtype)!;
  return { items: itemsOf(a, shape), cast: from === to ? undefined : { from, to }, width: dtype.itemsize };
}

/** The bytes that one item takes in a block. */
export function bytesPerItem({ items, cast, width }: KernelOperand): number {
  return pitchOf(items) + (cast || pitchOf(items) !== width ? width : 0);
}

export function packedLoader(memory: BlockMemory, { items, cast, width }: KernelOperand): Loader {
  const pitch = pitchOf(items);
  const load = memory.loaderOf(items);
  if (!cast && pitch === width) return load;
  const packed = memory.take(memory.length * width);
  const { call } = memory.kernel;
  return (from, count) => {
    if (cast) call.cast(cast.from, cast.to, load(from, count), pitch, packed, width, count);
    else call.move(load(from, count), pitch, packed, width, count, width, false);
    return packed;
  };
}
