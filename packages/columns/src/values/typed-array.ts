import { bytesOf, copyBytes, quoted, StridaError } from '@strida/runtime';
import { hasBit } from '../bitmap.ts';
import { dataType, isDecimal, isString } from '../types/registry.ts';
import type { Field, ValueArray, Vector } from '../vector.ts';
import { storedFill } from './fill.ts';

/** Joins a column's vectors in a new array, which the caller may write to. */
export function joinVectors(
  column: Field & { length: number; nullCount: number },
  vectors: readonly Vector[],
  fill: unknown,
): ValueArray {
  const { name, type } = column;
  if (isString(type) || isDecimal(type)) {
    const message = `Column ${quoted(name)} is ${type}, which has no typed array. Use toArray()${isString(type) ? '' : ', or cast it to float64'}.`;
    throw new StridaError('TYPE_MISMATCH', message, { column: name });
  }
  const stored = storedFill(column, column.nullCount, fill, 'a typed array');
  const { Values } = dataType(type);
  const joined = new Values(new ArrayBuffer(column.length * Values.BYTES_PER_ELEMENT));
  const cells: Record<number, unknown> = joined;
  let at = 0;
  for (const { length, values, validity } of vectors) {
    if (dataType(type).layout === 'bits') {
      for (let row = 0; row < length; row++) cells[at + row] = hasBit(values as Uint8Array, row) ? 1 : 0;
    } else {
      copyBytes(bytesOf(values.subarray(0, length)), bytesOf(joined), at * Values.BYTES_PER_ELEMENT);
    }
    if (validity) for (let row = 0; row < length; row++) if (!hasBit(validity, row)) cells[at + row] = stored;
    at += length;
  }
  return joined;
}
