import { invalidArgument, shown, StridaError } from '@strida/runtime';
import type { DtypeFacts, PlacedField } from './kinds.ts';

// NumPy's own limit on an element's size.
export const MAX_ITEMSIZE = 2 ** 31 - 1;
export const MAX_FIELDS = 65_536;
export const MAX_DEPTH = 32;

export function checkLimit(what: string, found: number, limit: number): void {
  if (found > limit)
    throw new StridaError('LIMIT_EXCEEDED', `A dtype may have ${limit} ${what}, not ${found}.`);
}

export function checkItemsize(bytes: number): void {
  checkLimit('bytes', bytes, MAX_ITEMSIZE);
}

export function checkCount(what: string, value: unknown): asserts value is number {
  if (!Number.isInteger(value) || (value as number) < 0)
    throw invalidArgument(`${what} must be a whole number of 0 or more, not ${shown(value)}.`);
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** Fields side by side, padded as a C compiler would if `aligned`. */
export function placeFields<Type extends DtypeFacts>(
  members: readonly { name: string; dtype: Type }[],
  aligned: boolean,
): PlacedField<Type>[] {
  let end = 0;
  return members.map(({ name, dtype }) => {
    const offset = aligned ? roundUp(end, dtype.alignment) : end;
    end = offset + dtype.itemsize;
    return { name, dtype, offset };
  });
}

export function recordAlignment(fieldList: readonly PlacedField[], aligned: boolean): number {
  return aligned ? fieldList.reduce((most, field) => Math.max(most, field.dtype.alignment), 1) : 1;
}

export function leastItemsize(fieldList: readonly PlacedField[], aligned: boolean): number {
  const end = fieldList.reduce((most, field) => Math.max(most, field.offset + field.dtype.itemsize), 0);
  return roundUp(end, recordAlignment(fieldList, aligned));
}

/** Whether a record has just the layout that its list of fields would give. */
export function isPackedRecord({ fieldList, itemsize, isalignedstruct }: DtypeFacts): boolean {
  return (
    placeFields(fieldList, isalignedstruct).every(
      (field, index) => field.offset === fieldList[index].offset,
    ) && leastItemsize(fieldList, isalignedstruct) === itemsize
  );
}
