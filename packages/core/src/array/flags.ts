import { isContiguous } from './order.ts';
import type { StridedArray } from './strided.ts';

/** NumPy's flags. */
export interface Flags {
  /** The items lie back to back, the last axis moving fastest. */
  readonly cContiguous: boolean;
  /** The items lie back to back, the first axis moving fastest. */
  readonly fContiguous: boolean;
  /** This is no view of other memory. */
  readonly owndata: boolean;
  /** False for a broadcast view. */
  readonly writeable: boolean;
  /** Every item lies at a multiple of its dtype's alignment. */
  readonly aligned: boolean;
}

export function flagsOf(a: StridedArray): Flags {
  const steps = a.strides.filter((_, axis) => a.shape[axis] > 1);
  return Object.freeze({
    cContiguous: isContiguous(a, 'C'),
    fContiguous: isContiguous(a, 'F'),
    owndata: a.base === null,
    writeable: a.writeable,
    aligned: a.size === 0 || [a.offset, ...steps].every((bytes) => bytes % a.dtype.alignment === 0),
  });
}
