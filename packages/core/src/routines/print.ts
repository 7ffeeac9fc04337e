import { checkValue, isRecord } from '@strida/runtime';
import type { NDArray } from '../array/ndarray.ts';
import { itemsText, type Array2stringOptions } from '../print/array-text.ts';

export function checkArray(a: unknown): asserts a is NDArray {
  checkValue('The array', a, {
    expects: 'an NDArray, such as array() makes',
    accepts: (value) => isRecord(value) && Array.isArray(value.strides) && isRecord(value.dtype),
  });
}

/** An array's items as text, as NumPy lays them out. */
export function array2string(a: NDArray, options: Array2stringOptions = {}): string {
  checkArray(a);
  return itemsText(a, options);
}
