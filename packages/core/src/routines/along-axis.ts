import type { NDArray } from '../array/ndarray.ts';

/** A view of the items from `start` to before `stop` along one axis. */
export function sliceAlong(a: NDArray, axis: number, start: number, stop: number): NDArray {
  return a.slice(`${':,'.repeat(axis)}${start}:${stop}`);
}
