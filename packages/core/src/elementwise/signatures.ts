/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import type { ArrayLike, NDArray, Scalar } from '../array/ndarray.ts';
import type { ElementwiseOptions } from './call.ts';

/** A function of each item. Plain values give a plain value. */
export interface Unary<Plain = number, Item = any> {
  (a: number): Plain;
  (a: ArrayLike, options?: ElementwiseOptions): NDArray<Item>;
  (a: ArrayLike): NDArray<Item>;
}

/** A function of each pair of items, with broadcasting. Plain values give a plain value. */
export interface Binary<Item = any> {
  (a: Scalar, b: Scalar): Item;
  (a: ArrayLike, b: ArrayLike, options?: ElementwiseOptions): NDArray<Item>;
  (a: ArrayLike, b: ArrayLike): NDArray<Item>;
}

/** A test of each item, which gives an array even for a plain value. */
export interface Test {
  (a: ArrayLike, options?: ElementwiseOptions): NDArray<boolean>;
  (a: ArrayLike): NDArray<boolean>;
}
