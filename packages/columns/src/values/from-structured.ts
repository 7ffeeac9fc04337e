import { arrayMakers, convertTicks, datetimeText, NAT, UNITS, type Dtype, type NDArray } from '@strida/core';
import { allocateShared, Arena, invalidArgument, quoted, StridaError } from '@strida/runtime';
import { bitmapBytes, setBit } from '../bitmap.ts';
import type { TableData } from '../table-data.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType, hasClock, isBool, isString, isTime } from '../types/registry.ts';
import { BATCH_ROWS, type Batch, type Field, type ValueArray, type Vector } from '../vector.ts';
import { encodeVector } from './encode.ts';

function columnType(column: string, type: Dtype): ColumnType {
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

function vectorOf(field: Field, cells: NDArray, firstRow: number, arena: Arena): Vector {
  const { type } = field;
  if (isString(type) || isBool(type))
    return encodeVector(field, cells.tolist() as unknown[], 0, cells.size, arena);
  if (isTime(type)) return timeVector(field, cells, firstRow, arena);
  const values = copyValues(cells, type, arena);
  return { type, length: cells.size, nullCount: 0, validity: null, values, text: null };
}

/** `cellsOf` gives a field's cells in the array. */
function partsOfFields(
  array: NDArray,
  list: readonly { name: string; dtype: Dtype }[],
  cellsOf: (name: string) => NDArray,
): TableData {
  const { size, dtype } = array;
  const fields = list.map(({ name, dtype }) => ({ name, type: columnType(name, dtype) }));
  const arena = new Arena(size * dtype.itemsize);
  const batches: Batch[] = [];
  for (let start = 0; start < size; start += BATCH_ROWS) {
    const end = Math.min(start + BATCH_ROWS, size);
    const vectors = fields.map((field) =>
      vectorOf(field, cellsOf(field.name).slice(`${start}:${end}`), start, arena),
    );
    batches.push({ length: end - start, vectors });
  }
  return { fields, batches };
}

export function partsFromStructured(input: NDArray): TableData {
  const records: NDArray = arrayMakers().asarray(input);
  if (!records.dtype.names)
    throw invalidArgument(
      `A table is made from records, not from ${records.dtype.toString()}. Name the columns with unstructuredToStructured.`,
    );
  if (records.ndim !== 1)
    throw invalidArgument(
      `A table is made from records along one axis, not ${records.ndim}. Flatten them with ravel().`,
    );
  return partsOfFields(records, records.dtype.fieldList, (name) => records.field(name));
}

/** A table of one column. */
export function partsFromNdArray(column: string, array: NDArray): TableData {
  if (array.ndim !== 1) {
    const message = `Column ${quoted(column)} needs an array with one axis, not ${array.ndim}. Flatten it with ravel().`;
    throw new StridaError('INVALID_ARGUMENT', message, { column });
  }
  return partsOfFields(array, [{ name: column, dtype: array.dtype }], () => array);
}
