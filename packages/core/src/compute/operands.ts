import type { Shape } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import type { Dtype } from '../dtype/dtype.ts';
import type { BlockMemory } from './block-memory.ts';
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

/** The bytes that one item of each takes in a block. */
export function bytesPerItem(operands: readonly KernelOperand[]): number {
  return operands.reduce((sum, { items, cast, width }) => sum + pitchOf(items) + (cast ? width : 0), 0);
}

/** Loads a block, and returns its address. */
export type Loader = (from: number, count: number) => number;

/** A constant is written once, `repeats` times over. */
export function loaderOf(
  memory: BlockMemory,
  { items, cast, width }: KernelOperand,
  repeats: number = memory.length,
): Loader {
  const pitch = pitchOf(items);
  const raw = memory.areaFor(items);
  const packed = !cast && pitch === width ? raw : memory.take(Math.max(memory.length, repeats) * width);
  const { call } = memory.kernel;
  let isLoaded = false;
  return (from, count) => {
    if (isLoaded) return packed;
    isLoaded = pitch === 0;
    memory.gather(items, from, count, raw);
    if (cast) call.cast(cast.from, cast.to, raw, pitch, packed, width, isLoaded ? repeats : count);
    else if (packed !== raw) call.move(raw, pitch, packed, width, isLoaded ? repeats : count, width, false);
    return packed;
  };
}
