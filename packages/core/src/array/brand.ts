// Apart from the arrays' code, so that tables can tell an array without loading that.
import type { StridedArray } from './strided.ts';

// Registered, so that two copies of the library recognise each other's arrays.
export const NDARRAY_BRAND = Symbol.for('strida.ndarray');

export function isNdArray(value: unknown): value is StridedArray {
  return typeof value === 'object' && value !== null && NDARRAY_BRAND in value;
}
