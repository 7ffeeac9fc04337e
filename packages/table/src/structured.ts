import {
  allocateShared,
  Arena,
  arrayMakers,
  checkOptions,
  convertTicks,
  datetimeText,
  invalidArgument,
  NAT,
  plural,
  quoted,
  shown,
  StridaError,
  UNITS,
  type Dtype,
  type NDArray,
} from '@strida/core';
import { bitmapBytes, hasBit, setBit } from './bitmap.ts';
import {
  COLUMN_TYPES,
  type ColumnType,
  type Field,
  type NumberArray,
  type ValueArray,
} from './column-types.ts';
import { cellReader } from './decode.ts';
import { encodeVector } from './encode.ts';
import type { Parts } from './parts.ts';
import { isNamed, unknownColumn } from './schema.ts';
import { storageOf } from './stored-values.ts';
import { BATCH_ROWS, type Batch, type Vector } from './vector.ts';

const unitOf = (type: ColumnType): string => (type === 'date' ? 'D' : 'us');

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
  const { Values } = COLUMN_TYPES[type];
  const { buffer, byteOffset } = arena.allocate(cells.size * Values.BYTES_PER_ELEMENT);
  arrayMakers().ndarray(cells.shape, { dtype: type, buffer, offset: byteOffset }).assign(cells);
  return new Values(buffer, byteOffset, cells.size);
}

function timeVector({ name, type }: Field, cells: NDArray, firstRow: number, arena: Arena): Vector {
  const { unit, isnative } = cells.dtype;
  const length = cells.size;
  const ticks = copyValues(cells.view(isnative ? 'i8' : '>i8'), 'int64', arena) as BigInt64Array;
  const days = type === 'date' ? new Int32Array(allocateShared(4 * length)) : null;
  const present = new Uint8Array(bitmapBytes(length));
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (ticks[row] === NAT || unit === '') {
      nullCount++;
      continue;
    }
    const stored = convertTicks(ticks[row], unit, unitOf(type));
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
  return {
    type,
    length,
    nullCount,
    validity: nullCount > 0 ? arena.copyOf(present) : null,
    values: days ?? ticks,
    text: null,
  };
}

function vectorOf(field: Field, cells: NDArray, firstRow: number, arena: Arena): Vector {
  const { type } = field;
  if (type === 'string' || type === 'bool')
    return encodeVector(field, cells.tolist() as unknown[], 0, cells.size, arena);
  if (COLUMN_TYPES[type].family === 'time') return timeVector(field, cells, firstRow, arena);
  return {
    type,
    length: cells.size,
    nullCount: 0,
    validity: null,
    values: copyValues(cells, type, arena),
    text: null,
  };
}

export function partsFromStructured(input: NDArray): Parts {
  const records: NDArray = arrayMakers().asarray(input);
  if (!records.dtype.names)
    throw invalidArgument(
      `A table is made from records, not from ${records.dtype.toString()}. Name the columns with unstructuredToStructured.`,
    );
  if (records.ndim !== 1)
    throw invalidArgument(
      `A table is made from records along one axis, not ${records.ndim}. Flatten them with ravel().`,
    );
  const fields = records.dtype.fieldList.map(({ name, dtype }) => ({ name, type: columnType(name, dtype) }));
  const arena = new Arena(records.size * records.dtype.itemsize);
  const batches: Batch[] = [];
  for (let start = 0; start < records.size; start += BATCH_ROWS) {
    const rows = records.slice(`${start}:${start + BATCH_ROWS}`);
    batches.push({
      length: rows.size,
      vectors: fields.map((field) => vectorOf(field, rows.field(field.name), start, arena)),
    });
  }
  return { fields, batches };
}

/** What stands in a column's missing cells: text, or a number as the column would store it. */
function storedFill({ name, type }: Field, vectors: readonly Vector[], fill: unknown): unknown {
  const missing = vectors.reduce((sum, vector) => sum + vector.nullCount, 0);
  if (missing === 0) return undefined;
  if (fill === undefined) {
    const message = `Column ${quoted(name)} has ${plural(missing, 'missing value')}, which records cannot hold. Give one in their place with the fill option.`;
    throw new StridaError('INVALID_ARGUMENT', message, { column: name });
  }
  if (fill === null && COLUMN_TYPES[type].family === 'time') return NAT;
  const { store, holds } = storageOf(type);
  const stored = store(fill);
  if (stored !== undefined) return stored;
  const message = `Column ${quoted(name)} is ${type} but fill is ${shown(fill)}. The type takes ${holds}; fill may also be an object with a value for each column.`;
  throw new StridaError('TYPE_MISMATCH', message, { column: name });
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
  if (type === 'string') return `U${longestText(vectors, fill as string | undefined)}`;
  return COLUMN_TYPES[type].family === 'time' ? `M8[${unitOf(type)}]` : type;
}

function writeVector(vector: Vector, field: NDArray, fill: unknown): void {
  const { type, length, values, validity } = vector;
  const { asarray } = arrayMakers();
  const target: NDArray = field.dtype.kind === 'M' ? field.view('i8') : field;
  if (type === 'string' || type === 'bool') {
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

export function structuredFromParts({ fields, batches }: Parts, options: { fill?: unknown }): NDArray {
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
  for (const name of fills?.keys() ?? []) if (!names.includes(name)) throw unknownColumn(name, names);
  const columns = fields.map((field, position) => {
    const vectors = batches.map((batch) => batch.vectors[position]);
    const fill = storedFill(field, vectors, fills ? fills.get(field.name) : options.fill);
    return { name: field.name, format: fieldFormat(field.type, vectors, fill), fill };
  });
  const records: NDArray = arrayMakers().zeros([batches.reduce((sum, batch) => sum + batch.length, 0)], {
    dtype: { names, formats: columns.map(({ format }) => format) },
  });
  let start = 0;
  for (const { length, vectors } of batches) {
    const rows = records.slice(`${start}:${start + length}`);
    for (const [position, { name, fill }] of columns.entries())
      writeVector(vectors[position], rows.field(name), fill);
    start += length;
  }
  return records;
}
