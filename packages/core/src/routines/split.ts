import { checkOptions, checkValue, invalidArgument, rule } from '@strida/runtime';
import { asarray } from '../array/creation.ts';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import { AXIS, checkedAxis, shapeMismatch } from '../array/shape.ts';
import { sliceAlong } from './join.ts';

/** Options of `split` and `arraySplit`. */
interface SplitOptions {
  /** The axis to cut, 0 by default. */
  axis?: number;
}

// Each section is an object on the heap, where running out ends the process.
const MAX_SECTIONS = 2 ** 22;

function evenCuts(length: number, sections: number): number[] {
  checkValue('The number of sections', sections, rule.integer(1, MAX_SECTIONS));
  const shorter = Math.floor(length / sections);
  return Array.from(
    { length: sections - 1 },
    (_, at) => (at + 1) * shorter + Math.min(at + 1, length % sections),
  );
}

function givenCuts(indices: NDArray): number[] {
  if (indices.ndim !== 1 || (indices.size > 0 && !'iu'.includes(indices.dtype.kind)))
    throw invalidArgument(
      'Split into a number of sections, or at a list of integers. nonzero(mask)[0] gives one for a mask.',
    );
  checkValue('The number of places to split at', indices.size, rule.integer(0, MAX_SECTIONS));
  return Array.from(indices.astype('f8').toTypedArray());
}

function cut(values: ArrayLike, at: ArrayLike, options: SplitOptions, mustBeEqual: boolean): NDArray[] {
  checkOptions(options, { axis: AXIS });
  const a = asarray(values);
  const axis = checkedAxis(options.axis ?? 0, a.ndim);
  const length = a.shape[axis];
  const sections = typeof at === 'number' || typeof at === 'bigint' ? Number(at) : undefined;
  const cuts = sections === undefined ? givenCuts(asarray(at)) : evenCuts(length, sections);
  if (mustBeEqual && sections !== undefined && length % sections !== 0)
    throw shapeMismatch(
      `${length} items do not split into ${sections} equal sections. arraySplit allows unequal ones.`,
    );
  return [...cuts, length].map((stop, part) => sliceAlong(a, axis, cuts[part - 1] ?? 0, stop));
}

/** Views of an array, cut into so many equal sections or before each of the given indices. */
export function split(a: ArrayLike, indicesOrSections: ArrayLike, options: SplitOptions = {}): NDArray[] {
  return cut(a, indicesOrSections, options, true);
}

/** Like `split`, but the first sections may be one item longer than the rest. */
export function arraySplit(
  a: ArrayLike,
  indicesOrSections: ArrayLike,
  options: SplitOptions = {},
): NDArray[] {
  return cut(a, indicesOrSections, options, false);
}
