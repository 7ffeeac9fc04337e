import { toDtype, type Dtype } from '../dtype/dtype.ts';
import type { StridedArray } from './strided.ts';

/** A typed array of integers or floats. */
export type TypedArray =
  | Int8Array
  | Int16Array
  | Int32Array
  | BigInt64Array
  | Uint8Array
  | Uint16Array
  | Uint32Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

type TypedArrayClass = new (buffer: ArrayBufferLike, offset: number, length: number) => TypedArray;

const CLASSES: Record<string, TypedArrayClass> = {
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
};

/** Booleans are bytes, and datetimes their 64-bit counts. */
export function typedArrayClass({ kind, itemsize }: Dtype): TypedArrayClass | undefined {
  return CLASSES[`${kind === 'b' ? 'u' : kind === 'M' ? 'i' : kind}${itemsize}`];
}

/** The items of a new array, whose dtype is one that a typed array holds. */
export function typedArrayOn({ dtype, buffer, offset, size }: StridedArray): TypedArray {
  return new (typedArrayClass(dtype)!)(buffer, offset, size);
}

export function dtypeOfTypedArray(value: unknown): Dtype | undefined {
  if (!ArrayBuffer.isView(value) || value instanceof DataView) return undefined;
  // The tag, unlike instanceof, holds for a Buffer and across realms.
  const tag = (value as TypedArray)[Symbol.toStringTag] as string;
  const name = Object.keys(CLASSES).find((key) => CLASSES[key].name === tag);
  return toDtype(name ?? (tag === 'Float16Array' ? 'f2' : 'u1'));
}
