import { invalidArgument, quoted, shown, StridaError } from '@strida/runtime';
import { MAX_RANK } from '../array/shape.ts';
import { Dtype, type DtypeField } from './dtype.ts';

// NumPy's own limit on an element's size.
const MAX_ITEMSIZE = 2 ** 31 - 1;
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
export function placeFields(
  members: readonly { name: string; dtype: Dtype }[],
  aligned: boolean,
): DtypeField[] {
  let end = 0;
  return members.map(({ name, dtype }) => {
    const offset = aligned ? roundUp(end, dtype.alignment) : end;
    end = offset + dtype.itemsize;
    return { name, dtype, offset };
  });
}

function recordAlignment(fieldList: readonly DtypeField[], aligned: boolean): number {
  return aligned ? fieldList.reduce((most, field) => Math.max(most, field.dtype.alignment), 1) : 1;
}

export function leastItemsize(fieldList: readonly DtypeField[], aligned: boolean): number {
  const end = fieldList.reduce((most, field) => Math.max(most, field.offset + field.dtype.itemsize), 0);
  return roundUp(end, recordAlignment(fieldList, aligned));
}

/** Whether a record has just the layout that its list of fields would give. */
export function isPacked({ fieldList, itemsize, isalignedstruct }: Dtype): boolean {
  return (
    placeFields(fieldList, isalignedstruct).every(
      (field, index) => field.offset === fieldList[index].offset,
    ) && leastItemsize(fieldList, isalignedstruct) === itemsize
  );
}

// Counted through nested records, since a few that share a dtype can stand for billions of fields.
const extents = new WeakMap<Dtype, { depth: number; fields: number }>();

/** A record with the given layout, checked. */
export function recordDtype(
  fieldList: readonly DtypeField[],
  itemsize: number,
  aligned: boolean = false,
): Dtype {
  checkItemsize(itemsize);
  const seen = new Set<string>();
  const extent = { depth: 1, fields: fieldList.length };
  for (const { name, dtype, offset } of fieldList) {
    if (seen.has(name)) throw invalidArgument(`The field ${quoted(name)} occurs more than once. Rename one.`);
    seen.add(name);
    if (offset + dtype.itemsize > itemsize)
      throw invalidArgument(
        `The field ${quoted(name)} ends at byte ${offset + dtype.itemsize}, past the itemsize of ${itemsize}.`,
      );
    if (aligned && offset % dtype.alignment !== 0)
      throw invalidArgument(
        `With align, the offset of ${quoted(name)} must be a multiple of ${dtype.alignment}, not ${offset}.`,
      );
    const inner = extents.get(dtype.base);
    extent.depth = Math.max(extent.depth, 1 + (inner?.depth ?? 0));
    extent.fields += inner?.fields ?? 0;
  }
  checkLimit('fields', extent.fields, MAX_FIELDS);
  checkLimit('levels of nesting', extent.depth, MAX_DEPTH);
  const alignment = recordAlignment(fieldList, aligned);
  if (itemsize % alignment !== 0)
    throw invalidArgument(`With align, itemsize must be a multiple of ${alignment}, not ${itemsize}.`);
  const record = new Dtype({ kind: 'V', itemsize, record: { fieldList, aligned } });
  extents.set(record, extent);
  return record;
}

/** A record of the given fields, side by side. */
export function packedDtype(
  members: readonly { name: string; dtype: Dtype }[],
  aligned: boolean = false,
): Dtype {
  const fieldList = placeFields(members, aligned);
  return recordDtype(fieldList, leastItemsize(fieldList, aligned), aligned);
}

/** A sub-array. One of sub-arrays becomes a single one with both shapes. */
export function subarrayDtype(element: Dtype, outer: readonly unknown[]): Dtype {
  if (outer.length === 0) return element;
  checkLimit('sub-array dimensions', outer.length + element.shape.length, MAX_RANK);
  const shape = [...outer, ...element.shape] as number[];
  for (const length of shape) checkCount('A length in the shape of a sub-array', length);
  checkLimit(
    'sub-array items',
    shape.reduce((count, length) => count * (length || 1), 1),
    MAX_ITEMSIZE,
  );
  const itemsize = shape.reduce((bytes, length) => bytes * length, element.base.itemsize);
  checkItemsize(itemsize);
  return new Dtype({ kind: 'V', itemsize, subdtype: [element.base, shape] });
}
