/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import type { ArrayLike, NDArray, Scalar } from '../array/ndarray.ts';
import type { MaskedArray } from '../masked/masked-array.ts';
import type { ElementwiseOptions } from './call.ts';

type IsMasked<Value> = 0 extends 1 & Value ? false : [Value] extends [MaskedArray] ? true : false;

/** The overload that gives a masked array. It applies only where an argument is known to be one, which `any` is not. */
export type OnMasked<Params extends unknown[], Item = any> = <Args extends Params>(
  ...args: Args & (true extends { [At in keyof Args]: IsMasked<Args[At]> }[number] ? unknown : never)
) => MaskedArray<Item>;

/** A function of each item. Plain values give a plain value. */
export type Unary<Plain = number, Item = any> = OnMasked<[ArrayLike, ElementwiseOptions?], Item> & {
  (a: number): Plain;
  (a: ArrayLike, options?: ElementwiseOptions): NDArray<Item>;
  (a: ArrayLike): NDArray<Item>;
};

/** A function of each pair of items, with broadcasting. Plain values give a plain value. */
export type Binary<Item = any> = OnMasked<[ArrayLike, ArrayLike, ElementwiseOptions?], Item> & {
  (a: Scalar, b: Scalar): Item;
  (a: ArrayLike, b: ArrayLike, options?: ElementwiseOptions): NDArray<Item>;
  (a: ArrayLike, b: ArrayLike): NDArray<Item>;
};

/** A test of each item, which gives an array even for a plain value. */
export type Test = OnMasked<[ArrayLike, ElementwiseOptions?], boolean> & {
  (a: ArrayLike, options?: ElementwiseOptions): NDArray<boolean>;
  (a: ArrayLike): NDArray<boolean>;
};
