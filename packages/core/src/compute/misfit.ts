import { NUMBER_CODES } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { toDtype } from '../dtype/dtype.ts';
import type { BlockMemory } from './block-memory.ts';

export interface NumberCast {
  readonly fromCode: number;
  readonly toCode: number;
  /** For messages. */
  readonly field?: string;
}

/** The error for the float at an address, which is item `index` and which the cast's integer type cannot hold. */
export function misfit(memory: BlockMemory, cast: NumberCast, at: number, index: number): StridaError {
  memory.kernel.call.cast(cast.fromCode, NUMBER_CODES.f8, at, 0, memory.spare, 8, 1);
  const value = memory.view.getFloat64(memory.spare, true);
  const type = toDtype(Object.keys(NUMBER_CODES)[cast.toCode & 15]).name;
  const place = `Item ${index}${cast.field === undefined ? '' : ` of field ${quoted(cast.field)}`}`;
  const remedy = Number.isNaN(value)
    ? 'Replace it with where(isnan(a), 0, a), or use a table column, whose mask keeps missing values in an integer column.'
    : 'Choose a wider dtype, or limit the values with minimum and maximum.';
  return new StridaError('TYPE_MISMATCH', `${place} is ${value}, which ${type} cannot hold. ${remedy}`, {
    column: cast.field,
  });
}
