/* eslint-disable @typescript-eslint/no-explicit-any -- a result is an array or a plain value, by the axes and the dtype */
import { strict } from '@strida/runtime';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import type { AxisOptions } from '../compute/reductions.ts';
import { partsOf } from './convert.ts';
import {
  maskedArray,
  maskedBy,
  maskedInvalid,
  maskedWhere,
  type MaskByValue,
  type MaskedOf,
} from './creation.ts';
import { offerMaskedArrayMaker } from './maker.ts';
import { MaskedArray, resultOf } from './masked-array.ts';
import { REDUCTIONS } from './reductions.ts';

/** NumPy's `ma` module. Its calls take plain arrays and lists with nulls too. */
export interface Ma {
  /** The class of masked arrays, for `instanceof`. */
  readonly MaskedArray: typeof MaskedArray;
  /** An array with a mask. Nulls in a list are masked, and a masked array keeps the mask that it has. */
  readonly maskedArray: typeof maskedArray;
  /** A copy that is masked where the condition is true, as well as where it was. */
  readonly maskedWhere: typeof maskedWhere;
  /** A copy that is masked where the items are NaN, infinite or NaT. */
  readonly maskedInvalid: typeof maskedInvalid;
  /** A copy that is masked where the items equal a value, which becomes its `fillValue`. */
  readonly maskedEqual: MaskByValue;
  /** A copy that is masked where the items differ from a value. */
  readonly maskedNotEqual: MaskByValue;
  /** A copy that is masked where the items are above a value. */
  readonly maskedGreater: MaskByValue;
  /** A copy that is masked where the items are at or above a value. */
  readonly maskedGreaterEqual: MaskByValue;
  /** A copy that is masked where the items are below a value. */
  readonly maskedLess: MaskByValue;
  /** A copy that is masked where the items are at or below a value. */
  readonly maskedLessEqual: MaskByValue;
  /** The mask of a masked array; all false for a plain one. */
  readonly getmaskarray: (a: ArrayLike) => NDArray<boolean>;
  /** Whether this is a masked array with at least one masked item. */
  readonly isMasked: (a: unknown) => boolean;
  /** A plain copy with `value`, by default the array's `fillValue`, in place of the masked items. */
  readonly filled: <Values extends ArrayLike>(a: Values, value?: ArrayLike) => MaskedOf<Values>['data'];
  /** How many items are not masked, along an axis or of all. */
  readonly count: (a: ArrayLike, options?: AxisOptions) => any;
  /** The middle value of the items that are not masked, along an axis or of all. */
  readonly median: (a: ArrayLike, options?: AxisOptions) => any;
}

/** Arrays in which items may be missing. */
export const ma: Ma = {
  MaskedArray,
  maskedArray: strict('ma.maskedArray', maskedArray, 2),
  maskedWhere: strict('ma.maskedWhere', maskedWhere, 3),
  maskedInvalid: strict('ma.maskedInvalid', maskedInvalid, 2),
  maskedEqual: strict('ma.maskedEqual', maskedBy('equal'), 3),
  maskedNotEqual: strict('ma.maskedNotEqual', maskedBy('notEqual'), 3),
  maskedGreater: strict('ma.maskedGreater', maskedBy('greater'), 3),
  maskedGreaterEqual: strict('ma.maskedGreaterEqual', maskedBy('greaterEqual'), 3),
  maskedLess: strict('ma.maskedLess', maskedBy('less'), 3),
  maskedLessEqual: strict('ma.maskedLessEqual', maskedBy('lessEqual'), 3),
  getmaskarray: strict('ma.getmaskarray', (a) => partsOf(a).mask, 1),
  isMasked: strict('ma.isMasked', (a) => a instanceof MaskedArray && a.count() < a.size, 1),
  filled: strict('ma.filled', (a, value) => maskedArray(a).filled(value) as never, 2),
  count: strict('ma.count', (a, options) => maskedArray(a).count(options) as unknown, 2),
  median: strict('ma.median', (a, options) => resultOf(REDUCTIONS.median(partsOf(a), options)), 2),
};

offerMaskedArrayMaker(maskedArray);
