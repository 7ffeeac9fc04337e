/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { computeHere, NDArray, type ArrayLike, type Indices } from '../array/ndarray.ts';
import { compressSteps, nonzeroSteps, type SelectOptions } from '../compute/selection.ts';
import { sortItems, sortOrder, type ArraySortOptions } from '../compute/sort.ts';
import { takeItems } from '../compute/take.ts';

/** The indices of the items that are not zero, an array for each axis. */
export function nonzero(a: ArrayLike): Indices[] {
  return computeHere(nonzeroSteps(a));
}

/** The items where the mask is true: along `axis`, or from the flattened array. */
export function compress<Value = any, Stored = any>(
  mask: ArrayLike,
  a: NDArray<Value, Stored> | ArrayLike,
  options?: SelectOptions,
): NDArray<Value, Stored> {
  return computeHere(compressSteps(mask, a, options));
}

/** The items at `indices`: along `axis`, or from the flattened array. */
export function take<Value = any, Stored = any>(
  values: NDArray<Value, Stored> | ArrayLike,
  indices: ArrayLike,
  options: SelectOptions = {},
): NDArray<Value, Stored> {
  return new NDArray(takeItems(values, indices, options));
}

/** A sorted copy. The sort is stable, NaN and NaT come last, and text compares by code point. */
export function sort<Value = any, Stored = any>(
  values: NDArray<Value, Stored> | ArrayLike,
  options: ArraySortOptions = {},
): NDArray<Value, Stored> {
  return new NDArray(sortItems(values, options));
}

/** The int64 indices that put an array in the order of `sort`. */
export function argsort(values: ArrayLike, options: ArraySortOptions = {}): Indices {
  return new NDArray(sortOrder(values, options));
}
