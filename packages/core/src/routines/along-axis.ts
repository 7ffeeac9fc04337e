import type { Rule } from '@strida/runtime';
import type { NDArray } from '../array/ndarray.ts';

export const AXIS: Rule = { expects: 'a whole number', accepts: Number.isInteger };
export const AXIS_OR_NULL: Rule = {
  expects: 'a whole number or null',
  accepts: (value) => value === null || Number.isInteger(value),
};

/** A view of the items from `start` to before `stop` along one axis. */
export function sliceAlong(a: NDArray, axis: number, start: number, stop: number): NDArray {
  return a.slice(`${':,'.repeat(axis)}${start}:${stop}`);
}
