import type { Dtype } from '@strida/core';
import { StridaError } from '@strida/runtime';

/** The part of an item that one cell stands for. */
export interface ScalarField {
  dtype: Dtype;
  offset: number;
}

const MAX_CELLS = 1_000_000;

/** A dtype's plain values in order, with records and sub-arrays opened. */
export function scalarFieldsOf(type: Dtype, offset: number = 0, found: ScalarField[] = []): ScalarField[] {
  if (type.subdtype) {
    for (let at = 0; at < type.itemsize; at += type.base.itemsize)
      scalarFieldsOf(type.base, offset + at, found);
  } else if (type.names) {
    for (const field of type.fieldList) scalarFieldsOf(field.dtype, offset + field.offset, found);
  } else if (found.push({ dtype: type, offset }) > MAX_CELLS) {
    throw new StridaError(
      'LIMIT_EXCEEDED',
      `A record in a text file has at most ${MAX_CELLS} values. Use an npy file.`,
    );
  }
  return found;
}
