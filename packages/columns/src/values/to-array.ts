// A column as an array of `strida/array`, or as a field of one. The cells are copied, so the array may be written to.
import { arrayMakers, maskedArrayMaker, NAT, type MaskedArray, type NDArray } from '@strida/core';
import { plural, quoted, StridaError } from '@strida/runtime';
import { hasBit, unpackBits } from '../bitmap.ts';
import type { Stored } from '../types/data-type.ts';
import type { ColumnType, ColumnValues } from '../types/names.ts';
import { dataType, isBool, isDecimal, isString, isTime } from '../types/registry.ts';
import type { Field, NumberArray, Vector } from '../vector.ts';
import { cellReader } from './decode.ts';
import { decimalsAsText } from './encode.ts';
import { storedFill } from './fill.ts';

/** What an array's items are for a column of this type. NaT is null. */
export type ArrayItem<Type extends ColumnType> = OrNaT<ColumnValues[Type]>;
type OrNaT<Value> = Value extends Date ? Date | null : Value;

/** A column that is ready to be written into an array of the dtype `format`. */
export interface ArrayPlan {
  readonly format: string;
  readonly vectors: readonly Vector[];
  /** As it is stored. */
  readonly fill: unknown;
}

/** What stands in a column's missing cells: text, or a number as the column would store it. */
function fillFor(field: Field, vectors: readonly Vector[], fill: unknown, holder: string): unknown {
  const missing = vectors.reduce((sum, vector) => sum + vector.nullCount, 0);
  if (missing === 0) return undefined;
  if (fill === null && isTime(field.type)) return NAT;
  if (!isDecimal(field.type)) return storedFill(field, missing, fill, holder);
  // Arrays hold a decimal as text, so any string can stand in for one.
  if (typeof fill === 'string') return fill;
  return dataType(field.type).format(storedFill(field, missing, fill, holder) as Stored);
}

/** Code points are counted in the UTF-8, so no string is made. */
function longestText(vectors: readonly Vector[], fill: string = ''): number {
  let longest = Math.max(1, Array.from(fill).length);
  for (const { length, values, text, validity } of vectors) {
    const offsets = values as Int32Array;
    for (let row = 0; row < length; row++) {
      if (offsets[row + 1] - offsets[row] <= longest || (validity && !hasBit(validity, row))) continue;
      let count = 0;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) if ((text![at] & 0xc0) !== 0x80) count++;
      longest = Math.max(longest, count);
    }
  }
  return longest;
}

function fieldFormat(type: ColumnType, vectors: readonly Vector[], fill: unknown): string {
  return (
    dataType(type).dtype +
    (isString(type) || isDecimal(type) ? longestText(vectors, fill as string | undefined) : '')
  );
}

function planWith(field: Field, stored: readonly Vector[], fill: unknown): ArrayPlan {
  const vectors = isDecimal(field.type) ? stored.map((vector) => decimalsAsText(field.name, vector)) : stored;
  return { format: fieldFormat(field.type, vectors, fill), vectors, fill };
}

/** `fill` is the user's option, and `holder` what messages call the array. */
export function planArray(
  field: Field,
  vectors: readonly Vector[],
  fill: unknown,
  holder: string,
): ArrayPlan {
  return planWith(field, vectors, fillFor(field, vectors, fill, holder));
}

function writeNumbers({ type, length, values, validity }: Vector, target: NDArray, fill: unknown): void {
  let source = isBool(type)
    ? unpackBits(values as Uint8Array, true, new Uint8Array(length))
    : values.subarray(0, length);
  // The least count is one of the two for -infinity in a column, but NaT in an array.
  if (isTime(type) && source instanceof BigInt64Array && source.includes(NAT))
    source = source.map((count) => (count === NAT ? NAT + 1n : count));
  target.assign(source as NumberArray);
  if (!validity) return;
  // The array's own memory, unless it is a field of records.
  const cells: Record<number, unknown> = target.toTypedArray();
  const stored = typeof cells[0] === 'bigint' ? BigInt(fill as number | bigint) : fill;
  for (let row = 0; row < length; row++) if (!hasBit(validity, row)) cells[row] = stored;
  if (!target.flags.cContiguous || !target.flags.aligned) target.assign(cells);
}

/** Fills an array of one axis that has the plan's dtype and the column's length. */
export function writeColumn({ vectors, fill }: ArrayPlan, array: NDArray): void {
  const items: NDArray = array.dtype.kind === 'M' ? array.view('i8') : array;
  let start = 0;
  for (const vector of vectors) {
    const target = items.slice(`${start}:${(start += vector.length)}`);
    if (isString(vector.type)) {
      const read = cellReader(vector);
      target.assign(Array.from({ length: vector.length }, (_, row) => read(row) ?? fill));
    } else if (vector.length > 0) writeNumbers(vector, target, fill);
  }
}

type WholeColumn = Field & { readonly length: number; readonly nullCount: number };

function written({ length }: WholeColumn, plan: ArrayPlan): NDArray {
  const array = arrayMakers().zeros([length], { dtype: plan.format });
  writeColumn(plan, array);
  return array;
}

function firstMissingRow(vectors: readonly Vector[]): number {
  let start = 0;
  for (const { length, validity } of vectors) {
    for (let row = 0; validity && row < length; row++) if (!hasBit(validity, row)) return start + row;
    start += length;
  }
  return -1;
}

/** A missing time is NaT. Any other missing cell needs `fill`: NaN is a value, in a float column too. */
export function columnAsNdArray(column: WholeColumn, vectors: readonly Vector[], fill: unknown): NDArray {
  const { name, type, nullCount } = column;
  if (fill === undefined && nullCount > 0 && !isTime(type)) {
    const found = `Column ${quoted(name)} has ${plural(nullCount, 'missing value')}, the first in row ${firstMissingRow(vectors)}, and a plain array has no mask.`;
    const message = `${found} Call toMaskedArray(), or give a value in their place with the fill option.`;
    throw new StridaError('INVALID_ARGUMENT', message, { column: name });
  }
  return written(column, planArray(column, vectors, fill === undefined ? null : fill, 'an array'));
}

export function columnAsMaskedArray(column: WholeColumn, vectors: readonly Vector[]): MaskedArray {
  const { type, length } = column;
  const blank = isString(type) || isDecimal(type) ? '' : isTime(type) ? NAT : 0;
  const mask = arrayMakers().zeros([length], { dtype: '?' });
  const flags = mask.toTypedArray() as Uint8Array;
  let start = 0;
  for (const { length, validity } of vectors) {
    if (validity) unpackBits(validity, false, flags.subarray(start, start + length));
    start += length;
  }
  return maskedArrayMaker()(written(column, planWith(column, vectors, blank)), { mask });
}
