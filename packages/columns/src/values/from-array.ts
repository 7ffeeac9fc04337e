// An array of `strida/array` as one column. Its items are copied, so writing to it later changes no table.
import {
  arrayMakers,
  convertTicks,
  datetimeText,
  isMaskedArray,
  isNdArray,
  NAT,
  UNITS,
  type Dtype,
  type MaskedArray,
  type NDArray,
} from '@strida/core';
import { allocateShared, quoted, StridaError, type Arena } from '@strida/runtime';
import { bitmapBytes, countBits, packBits, setBit } from '../bitmap.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType, hasClock, isBool, isString, isTime } from '../types/registry.ts';
import type { Field, ValueArray, Vector } from '../vector.ts';
import { retyped } from './conform.ts';
import { encodeVector } from './encode.ts';

/** A plain or a masked array, as a column's cells. */
export type ArrayInput = NDArray | MaskedArray;

export function isArrayInput(value: unknown): value is ArrayInput {
  return isNdArray(value) || isMaskedArray(value);
}

export function columnType(column: string, type: Dtype): ColumnType {
  if (type.kind === 'V') {
    const message = `The field ${quoted(column)} is ${type.toString()}, but a cell holds one plain value. Leave it out with dropFields, or split it into plain fields.`;
    throw new StridaError('TYPE_MISMATCH', message, { column });
  }
  if (type.kind === 'S' || type.kind === 'U') return 'string';
  if (type.kind === 'M') return UNITS.indexOf(type.unit) <= UNITS.indexOf('D') ? 'date' : 'timestamp';
  return type.name === 'float16' ? 'float32' : (type.name as ColumnType);
}

/** A copy of a field's values as `type`, in shared memory. */
function copyValues(cells: NDArray, type: ColumnType, arena: Arena): ValueArray {
  const { Values } = dataType(type);
  const { buffer, byteOffset } = arena.allocate(cells.size * Values.BYTES_PER_ELEMENT);
  arrayMakers().ndarray(cells.shape, { dtype: type, buffer, offset: byteOffset }).assign(cells);
  return new Values(buffer, byteOffset, cells.size);
}

function timeVector({ name, type }: Field, cells: NDArray, firstRow: number, arena: Arena): Vector {
  const { unit, isnative } = cells.dtype;
  const length = cells.size;
  const ticks = copyValues(cells.view(isnative ? 'i8' : '>i8'), 'int64', arena) as BigInt64Array;
  const days = hasClock(type) ? null : new Int32Array(allocateShared(4 * length));
  const present = new Uint8Array(bitmapBytes(length));
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (ticks[row] === NAT || unit === '') {
      nullCount++;
      continue;
    }
    const stored = convertTicks(ticks[row], unit, days ? 'D' : 'us');
    if (days ? BigInt.asIntN(32, stored) !== stored : unit === 'ns' && stored * 1000n !== ticks[row]) {
      const remedy = days
        ? 'Store the count with astype to int64.'
        : "Round it down with astype to 'datetime64[us]'.";
      const message = `Row ${firstRow + row} of ${quoted(name)} is ${datetimeText(ticks[row], unit)}, which a ${type} column cannot keep. ${remedy}`;
      throw new StridaError('OUT_OF_RANGE', message, { column: name });
    }
    setBit(present, row);
    if (days) days[row] = Number(stored);
    else ticks[row] = stored;
  }
  const validity = nullCount > 0 ? arena.copyOf(present) : null;
  return { type, length, nullCount, validity, values: days ?? ticks, text: null };
}

function flagsOf(flags: NDArray): Uint8Array {
  return flags.toTypedArray() as Uint8Array;
}

function ownVector(field: Field, cells: ArrayInput, firstRow: number, arena: Arena): Vector {
  const { type } = field;
  const length = cells.size;
  if (isString(type)) return encodeVector(field, cells.tolist() as unknown[], 0, length, arena, firstRow);
  const masked = isMaskedArray(cells) ? (cells as MaskedArray) : undefined;
  const data = masked?.data ?? (cells as NDArray);
  if (isTime(type)) return timeVector(field, masked?.filled(null) ?? data, firstRow, arena);
  const values = isBool(type) ? arena.copyOf(packBits(flagsOf(data), true)) : copyValues(data, type, arena);
  const present = masked && packBits(flagsOf(masked.mask), false);
  const nullCount = present ? length - countBits(present, length) : 0;
  const validity = nullCount > 0 ? arena.copyOf(present!) : null;
  return { type, length, nullCount, validity, values, text: null };
}

/** The rows from `start` up to `end`. Masked items and NaT are missing. Another type than the array's own must keep each value. */
export function vectorOfArray(
  field: Field,
  array: ArrayInput,
  start: number,
  end: number,
  arena: Arena,
): Vector {
  const own = { name: field.name, type: columnType(field.name, array.dtype) };
  return retyped(ownVector(own, array.slice(`${start}:${end}`), start, arena), field, start, arena);
}

/** The number of rows that an array gives. */
export function arrayLength(column: string, array: ArrayInput): number {
  if (array.ndim === 1) return array.size;
  const message = `Column ${quoted(column)} needs an array with one axis, not ${array.ndim}. Flatten it with ravel().`;
  throw new StridaError('INVALID_ARGUMENT', message, { column });
}
