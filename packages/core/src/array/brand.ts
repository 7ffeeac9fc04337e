// Apart from the arrays' code, so that tables can tell an array without loading that.
import { typeMismatch } from '@strida/runtime';
import type { StridedArray } from './strided.ts';

// Registered, so that two copies of the library recognise each other's arrays.
export const NDARRAY_BRAND = Symbol.for('strida.ndarray');

export function isNdArray(value: unknown): value is StridedArray {
  return typeof value === 'object' && value !== null && NDARRAY_BRAND in value;
}

export const MASKED_BRAND = Symbol.for('strida.maskedarray');

/** A masked array does not pass for an NDArray, so that no code reads its data and overlooks its mask. */
export function isMaskedArray(value: unknown): boolean {
  return typeof value === 'object' && value !== null && MASKED_BRAND in value;
}

/** For every call that has no place for a mask. */
export function refuseMasked(value: unknown): void {
  if (!isMaskedArray(value)) return;
  throw typeMismatch(
    'This call takes no masked array, because it would lose the mask. Pass a.filled(value) to replace the masked items, a.compressed() to leave them out, or a.data to ignore the mask.',
  );
}
