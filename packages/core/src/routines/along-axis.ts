import type { NDArray } from '../array/index.ts';
import { invalidArgument } from '../errors.ts';
import type { Rule } from '../options.ts';

export const AXIS: Rule = { expects: 'a whole number', accepts: Number.isInteger };
export const AXIS_OR_NULL: Rule = {
  expects: 'a whole number or null',
  accepts: (value) => value === null || Number.isInteger(value),
};

export function itemCount(shape: readonly number[]): number {
  return shape.reduce((count, length) => count * length, 1);
}

/** A view of the items from `start` to before `stop` along one axis. */
export function sliceAlong(a: NDArray, axis: number, start: number, stop: number): NDArray {
  return a.slice(`${':,'.repeat(axis)}${start}:${stop}`);
}

export function checkAxis(axis: number, ndim: number): number {
  if (axis < -ndim || axis >= ndim)
    throw invalidArgument(`There is no axis ${axis} in an array of ${ndim} dimensions.`);
  return axis < 0 ? axis + ndim : axis;
}
