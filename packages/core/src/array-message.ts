import { NDArray } from './array/ndarray.ts';
import type { ArrayParts } from './array/strided.ts';
import { toDtype, type DtypeLike } from './dtype/dtype.ts';
import { specOf } from './dtype/spec.ts';
import { asRecArray } from './records/rec-array.ts';

/** An array as plain data, which crosses threads without its items being copied. */
export interface ArrayMessage extends Omit<ArrayParts, 'dtype' | 'base'> {
  readonly spec: DtypeLike;
  readonly hasFieldProperties: boolean;
}

/** An array that is not in shared memory is copied there. */
export function arrayToMessage(given: NDArray): ArrayMessage {
  const a = given.buffer instanceof SharedArrayBuffer ? given : given.copy();
  const hasFieldProperties = Object.getPrototypeOf(a.constructor) !== Function.prototype;
  const { shape, strides, buffer, offset, writeable } = a;
  return { spec: specOf(a.dtype), shape, strides, buffer, offset, writeable, hasFieldProperties };
}

export function arrayFromMessage({ spec, hasFieldProperties, ...parts }: ArrayMessage): NDArray {
  const a = new NDArray({ ...parts, dtype: toDtype(spec), base: parts.buffer });
  return hasFieldProperties ? asRecArray(a) : a;
}
