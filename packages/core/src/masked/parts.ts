// What the code of masked arrays works on. MaskedArray is built on this, and serves as one.
import { typeMismatch } from '@strida/runtime';
import { isMaskedArray } from '../array/brand.ts';
import { array, broadcastTo, zeros } from '../array/creation.ts';
import { allocateArray, computeHere, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import type { Shape } from '../array/shape.ts';
import { binaryTerm, unaryTerm } from '../compute/calculate.ts';
import { computing } from '../compute/plan-map.ts';
import { whereSteps } from '../compute/selection.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';

/** Two arrays of one shape. */
export interface MaskedParts {
  readonly data: NDArray;
  /** True where the item is missing. */
  readonly mask: NDArray<boolean>;
  /** The fill value that the user chose, as a 0-d array of the data's dtype. */
  readonly chosenFill?: NDArray;
}

export function hasMask(value: unknown): value is MaskedParts {
  return isMaskedArray(value);
}

export function checkMaskable(dtype: Dtype): void {
  if (dtype.kind !== 'V') return;
  throw typeMismatch(
    `A masked array holds numbers, booleans, text or dates, not ${String(dtype)}. Mask one field, or use a table.`,
  );
}

/** A mask that hides nothing. */
export function clearMask(shape: Shape): NDArray<boolean> {
  return allocateArray(shape, toDtype('?')) as NDArray<boolean>;
}

/** A new mask that hides what either does, with broadcasting. */
export function either(a: NDArray<boolean>, b: NDArray<boolean>): NDArray<boolean> {
  return computeHere(computing(binaryTerm('bitwiseOr', a, b)));
}

export function inverted(mask: NDArray<boolean>): NDArray<boolean> {
  return computeHere(computing(unaryTerm('invert', mask)));
}

/** A copy of the data with `value` for the masked items, or with zeros. */
export function filledWith({ data, mask }: MaskedParts, value?: ArrayLike): NDArray {
  const { dtype } = data;
  const fill = value === undefined ? zeros([], { dtype }) : array(value, { dtype });
  const spread = broadcastTo(fill, data.shape);
  return computeHere(whereSteps(mask, spread, data)).astype(dtype, { copy: false });
}
