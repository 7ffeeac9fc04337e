import { arrayMakers, NAT, type NDArray } from '@strida/core';
import { checkOptions } from '@strida/runtime';
import { hasBit } from '../bitmap.ts';
import { checkKnown, isNamed } from '../schema.ts';
import type { TableData } from '../table-data.ts';
import type { Stored } from '../types/data-type.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType, isBool, isDecimal, isString, isTime } from '../types/registry.ts';
import type { Field, NumberArray, Vector } from '../vector.ts';
import { cellReader } from './decode.ts';
import { decimalsAsText } from './encode.ts';
import { storedFill } from './fill.ts';

/** What stands in a column's missing cells: text, or a number as the column would store it. */
function fillFor(field: Field, vectors: readonly Vector[], fill: unknown): unknown {
  const missing = vectors.reduce((sum, vector) => sum + vector.nullCount, 0);
  if (missing === 0) return undefined;
  if (fill === null && isTime(field.type)) return NAT;
  if (!isDecimal(field.type)) return storedFill(field, missing, fill, 'records');
  // Records hold a decimal as text, so any string can stand in for one.
  if (typeof fill === 'string') return fill;
  return dataType(field.type).format(storedFill(field, missing, fill, 'records') as Stored);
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

function writeVector(vector: Vector, field: NDArray, fill: unknown): void {
  const { type, length, values, validity } = vector;
  const { asarray } = arrayMakers();
  const target: NDArray = field.dtype.kind === 'M' ? field.view('i8') : field;
  if (isString(type) || isBool(type)) {
    const read = cellReader(vector);
    target.assign(
      asarray(Array.from({ length }, (_, row) => read(row) ?? fill) as string[], { dtype: target.dtype }),
    );
    return;
  }
  target.assign(asarray(values.subarray(0, length) as NumberArray));
  if (validity)
    for (let row = 0; row < length; row++)
      if (!hasBit(validity, row)) target.set([row], fill as number | bigint);
}

export function structuredFromParts({ fields, batches }: TableData, options: { fill?: unknown }): NDArray {
  checkOptions(options, {
    fill: {
      expects: 'a value, or an object of them by column name',
      accepts: (value) => !(value instanceof Map),
    },
  });
  const names = fields.map(({ name }) => name);
  const fills =
    isNamed(options.fill) && !(options.fill instanceof Date)
      ? new Map(Object.entries(options.fill))
      : undefined;
  checkKnown(fills?.keys() ?? [], names);
  const columns = fields.map((field, position) => {
    const vectors = batches.map(({ vectors: { [position]: vector } }) =>
      isDecimal(field.type) ? decimalsAsText(field.name, vector) : vector,
    );
    const fill = fillFor(field, vectors, fills ? fills.get(field.name) : options.fill);
    return { name: field.name, format: fieldFormat(field.type, vectors, fill), vectors, fill };
  });
  const records: NDArray = arrayMakers().zeros([batches.reduce((sum, batch) => sum + batch.length, 0)], {
    dtype: { names, formats: columns.map(({ format }) => format) },
  });
  let start = 0;
  for (const [index, { length }] of batches.entries()) {
    const rows = records.slice(`${start}:${start + length}`);
    for (const { name, vectors, fill } of columns) writeVector(vectors[index], rows.field(name), fill);
    start += length;
  }
  return records;
}
