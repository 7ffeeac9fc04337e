/* eslint-disable @typescript-eslint/no-explicit-any -- a result is an array or a plain value, by the axes and the dtype */
import { computeHere, withNdArrays, type ArrayLike } from '../array/ndarray.ts';
import { meanSteps, reduceSteps, type AxisOptions, type ReduceOptions } from '../compute/reductions.ts';
import { allTrue, anyTrue } from '../compute/truth.ts';

/** The sum along an axis, or of everything. Integers are summed in 64 bits, so theirs is a bigint. */
export function sum(a: ArrayLike, options?: ReduceOptions): any {
  return computeHere(reduceSteps('sum', a, options));
}

/** The mean along an axis, or of everything. */
export function mean(a: ArrayLike, options?: ReduceOptions): any {
  return computeHere(meanSteps(a, options));
}

/** The least value along an axis, or of all. NaN wins. */
export function min(a: ArrayLike, options?: AxisOptions): any {
  return computeHere(reduceSteps('min', a, options));
}

/** The greatest value along an axis, or of all. NaN wins. */
export function max(a: ArrayLike, options?: AxisOptions): any {
  return computeHere(reduceSteps('max', a, options));
}

/** Whether any item is true, along an axis or of all. */
export function any(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(anyTrue(a, options));
}

/** Whether every item is true, along an axis or of all. */
export function all(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(allTrue(a, options));
}
