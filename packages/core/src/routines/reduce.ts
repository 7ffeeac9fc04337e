import type { ArrayLike } from '../array/ndarray.ts';
import { checkOptions } from '@strida/runtime';
import { truthOf } from '../array/from-values.ts';
import { computeHere, withNdArrays } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import { calculatePair } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { castHere } from '../compute/copying.ts';
import {
  AXIS_RULES,
  meanSteps,
  plainIfScalar,
  reduceSteps,
  summing,
  type AxisOptions,
  type ReduceOptions,
} from '../compute/reductions.ts';

/* eslint-disable @typescript-eslint/no-explicit-any -- a result is an array or a plain value, by the axes and the dtype */

function hasTrue(flags: StridedArray, options: AxisOptions): StridedArray {
  return castHere(runHere(summing(flags, options)), '?');
}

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
export function any(a: ArrayLike, options: AxisOptions = {}): any {
  checkOptions(options, AXIS_RULES);
  return withNdArrays(plainIfScalar(hasTrue(runHere(truthOf(a)), options)));
}

/** Whether every item is true, along an axis or of all. */
export function all(a: ArrayLike, options: AxisOptions = {}): any {
  checkOptions(options, AXIS_RULES);
  const not = (flags: StridedArray): StridedArray => calculatePair('subtract', 1, castHere(flags, 'u1'));
  return withNdArrays(plainIfScalar(castHere(not(hasTrue(not(runHere(truthOf(a))), options)), '?')));
}
