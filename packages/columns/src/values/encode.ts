import { isTypedArray } from 'node:util/types';
import { Arena, bytesOf, copyBytes, quoted, shown, StridaError } from '@strida/runtime';
import { bitmapBytes, setBit } from '../bitmap.ts';
import { setInt128 } from '../types/decimal.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType, isString, valueBytes, valuesOver } from '../types/registry.ts';
import type { Field, ValueArray, Vector } from '../vector.ts';
import { cellReader } from './decode.ts';

export const MAX_TEXT_BYTES = 2 ** 31 - 1;
const MAX_JOINED_LENGTH = 16 * 1024 * 1024;

export function allocateValues(type: ColumnType, length: number, arena: Pick<Arena, 'allocate'>): ValueArray {
  const { buffer, byteOffset } = arena.allocate(valueBytes(type, length));
  return valuesOver(type, buffer, byteOffset, length);
}

/** A vector in which every row is missing. */
export function nullVector(
  type: ColumnType,
  length: number,
  arena: Pick<Arena, 'allocate'> = new Arena(0),
): Vector {
  return {
    type,
    length,
    nullCount: length,
    validity: length > 0 ? arena.allocate(bitmapBytes(length)) : null,
    values: allocateValues(type, length, arena),
    text: isString(type) ? arena.allocate(0) : null,
  };
}

/** Fills in the offsets, and returns the bytes that they point into. */
function encodeText(column: string, cells: readonly string[], offsets: Int32Array, arena: Arena): Uint8Array {
  let bytes = 0;
  for (let row = 0; row < cells.length; row++) offsets[row + 1] = bytes += cells[row].length;
  // One call into the encoder for all the cells. In ASCII, string offsets are byte offsets too.
  const joined = bytes <= MAX_JOINED_LENGTH ? cells.join('') : undefined;
  if (joined === undefined || Buffer.byteLength(joined) > bytes) {
    bytes = 0;
    for (let row = 0; row < cells.length; row++) offsets[row + 1] = bytes += Buffer.byteLength(cells[row]);
  }
  if (bytes > MAX_TEXT_BYTES) {
    const message = `Column ${quoted(column)} has over 2 GB of text in ${cells.length} rows. Build smaller tables and join them with Table.concat.`;
    throw new StridaError('LIMIT_EXCEEDED', message, { column });
  }
  const text = arena.allocate(bytes);
  const target = Buffer.from(text.buffer, text.byteOffset, bytes);
  if (joined === undefined)
    cells.forEach((cell, row) => target.write(cell, offsets[row], offsets[row + 1] - offsets[row]));
  else target.write(joined);
  return text;
}

const storeBit = (value: unknown): unknown => (value === 0 || value === 1 ? value : undefined);

function misfit({ name, type }: Field, row: number, value: unknown): StridaError {
  const found = `Column ${quoted(name)} is ${type} but row ${row} holds ${shown(value).toWellFormed()}.`;
  const advice = `The type takes ${dataType(type).holds}: mend the value, or set another type in the schema.`;
  return new StridaError('TYPE_MISMATCH', `${found} ${advice}`, { column: name });
}

/** A vector of decimals as the strings that they are in JavaScript. */
export function decimalsAsText(name: string, vector: Vector): Vector {
  const read = cellReader(vector);
  const cells = Array.from({ length: vector.length }, (_, row) => read(row));
  return encodeVector({ name, type: 'string' }, cells, 0, cells.length, new Arena(0));
}

/** Copies the cells from `start` up to `end` into shared memory, checking each. Messages call `cells[0]` row `firstRow`. */
export function encodeVector(
  field: Field,
  cells: ArrayLike<unknown>,
  start: number,
  end: number,
  arena: Arena,
  firstRow: number = 0,
): Vector {
  const { type } = field;
  const length = end - start;
  const values = allocateValues(type, length, arena);
  const { layout, Values } = dataType(type);
  // What `toTypedArray` gives: numbers, counts of days or microseconds, or 0 and 1.
  const isStored = isTypedArray(cells) && cells instanceof Values;
  if (isStored && layout === 'elements') {
    copyBytes(bytesOf(cells.subarray(start, end)), bytesOf(values));
    return { type, length, nullCount: 0, validity: null, values, text: null };
  }

  const store = isStored && layout === 'bits' ? storeBit : dataType(type).store;
  const present = new Uint8Array(bitmapBytes(length));
  const strings = isString(type) ? new Array<string>(length).fill('') : null;
  const target: Record<number, unknown> = strings ?? values;
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    const value = cells[start + row];
    if (value === null || value === undefined) {
      nullCount++;
      continue;
    }
    const stored = store(value);
    if (stored === undefined) throw misfit(field, firstRow + start + row, value);
    setBit(present, row);
    if (layout === 'halves') setInt128(values, row, stored as bigint);
    else if (layout !== 'bits') target[row] = stored;
    else if (stored === 1) setBit(values as Uint8Array, row);
  }
  const text = strings && encodeText(field.name, strings, values as Int32Array, arena);
  return { type, length, nullCount, validity: nullCount > 0 ? arena.copyOf(present) : null, values, text };
}
