/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { checkOptions, rule } from '@strida/runtime';
import { zeros, type DtypeOption } from '../array/creation.ts';
import { arrayOf, type ArrayLike, type NDArray, type NDArrayOf } from '../array/ndarray.ts';
import type { ShapeLike } from '../array/shape.ts';
import type { DtypeLike } from '../dtype/dtype.ts';

/** What the new array does not take from the given one. */
interface LikeOptions<Spec> extends DtypeOption<Spec> {
  /** The new array's shape. */
  shape?: ShapeLike;
}

type Like<Value, Stored, Spec> = [Spec] extends [never] ? NDArray<Value, Stored> : NDArrayOf<Spec>;

/** A new array of zeros with the shape and dtype of `a`. */
export function zerosLike<Value = any, Stored = any, const Spec extends DtypeLike = never>(
  a: NDArray<Value, Stored> | ArrayLike,
  options: LikeOptions<Spec> = {},
): Like<Value, Stored, Spec> {
  checkOptions(options, { dtype: rule.anything, shape: rule.anything });
  const { shape, dtype } = arrayOf(a);
  return zeros(options.shape ?? shape, { dtype: options.dtype ?? dtype }) as never;
}

/** The same as `zerosLike`. */
export const emptyLike: typeof zerosLike = zerosLike;

/** A new array with the shape and dtype of `a`, and `value` everywhere. */
export function fullLike<Value = any, Stored = any, const Spec extends DtypeLike = never>(
  a: NDArray<Value, Stored> | ArrayLike,
  value: ArrayLike,
  options?: LikeOptions<Spec>,
): Like<Value, Stored, Spec> {
  return zerosLike(a, options).assign(value) as never;
}

/** A new array of ones with the shape and dtype of `a`. */
export function onesLike<Value = any, Stored = any, const Spec extends DtypeLike = never>(
  a: NDArray<Value, Stored> | ArrayLike,
  options?: LikeOptions<Spec>,
): Like<Value, Stored, Spec> {
  return fullLike(a, 1, options);
}
