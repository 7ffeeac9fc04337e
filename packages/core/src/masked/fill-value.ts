import { invalidArgument, StridaError } from '@strida/runtime';
import { array } from '../array/creation.ts';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import type { Dtype } from '../dtype/dtype.ts';
import type { MaskedParts } from './parts.ts';

const DEFAULTS = { b: true, i: 999_999, u: 999_999, f: 1e20, S: 'N/A', U: 'N/A', M: 'NaT', V: 0 };

/** What `filled()` puts in, as a 0-d array. NumPy's default wraps round or is cut in a narrow dtype. */
export function fillOf({ data: { dtype }, chosenFill }: MaskedParts): NDArray {
  return chosenFill ?? array(DEFAULTS[dtype.kind]).astype(dtype);
}

export function checkedFill(value: ArrayLike, dtype: Dtype): NDArray {
  const fill = array(value, { dtype });
  if (fill.ndim > 0) throw invalidArgument('fillValue must be one value, not an array.');
  return fill;
}

/** A value as a fill value, or undefined if the dtype cannot hold it. */
export function fittedFill(value: ArrayLike, dtype: Dtype): NDArray | undefined {
  try {
    return checkedFill(value, dtype);
  } catch (error) {
    if (error instanceof StridaError) return undefined;
    throw error;
  }
}

/** A chosen fill value passes to a result of another dtype, if it fits that. */
export function carriedFill({ chosenFill }: MaskedParts, dtype: Dtype): NDArray | undefined {
  if (!chosenFill || chosenFill.dtype.equals(dtype)) return chosenFill;
  return fittedFill(chosenFill.item() as ArrayLike, dtype);
}
