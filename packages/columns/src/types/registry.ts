import { bitmapBytes } from '../bitmap.ts';
import type { ValueArray } from '../vector.ts';
import { BOOL } from './bool.ts';
import type { DataType } from './data-type.ts';
import { floatType } from './float.ts';
import { integerType } from './integer.ts';
import type { ColumnType, TypeMapping } from './names.ts';
import { STRING } from './string.ts';
import { DATE, timestampType } from './time.ts';

const DATA_TYPES: TypeMapping<DataType> = {
  bool: BOOL,
  string: STRING,
  int8: integerType('int8', Int8Array),
  int16: integerType('int16', Int16Array),
  int32: integerType('int32', Int32Array, ['int', 'integer']),
  int64: integerType('int64', BigInt64Array, ['bigint']),
  uint8: integerType('uint8', Uint8Array),
  uint16: integerType('uint16', Uint16Array),
  uint32: integerType('uint32', Uint32Array),
  uint64: integerType('uint64', BigUint64Array),
  float32: floatType('float32', Float32Array),
  float64: floatType('float64', Float64Array, ['double', 'float', 'number']),
  date: DATE,
  timestamp: timestampType('timestamp', false, ['datetime']),
  timestamptz: timestampType('timestamptz', true),
};

export const TYPE_NAMES = Object.keys(DATA_TYPES) as readonly ColumnType[];

export const dataType = (type: ColumnType): DataType => DATA_TYPES[type];

export const isTypeName = (name: unknown): name is ColumnType => TYPE_NAMES.includes(name as ColumnType);

export const isBool = (type: ColumnType): boolean => dataType(type).family === 'boolean';
export const isString = (type: ColumnType): boolean => dataType(type).family === 'text';
export const isInteger = (type: ColumnType): boolean => dataType(type).family === 'integer';
export const isFloat = (type: ColumnType): boolean => dataType(type).family === 'float';
export const isNumber = (type: ColumnType): boolean => isInteger(type) || isFloat(type);
export const isTime = (type: ColumnType): boolean => dataType(type).family === 'time';
export const hasClock = (type: ColumnType): boolean => dataType(type).hasClock === true;
export const hasZone = (type: ColumnType): boolean => dataType(type).hasZone === true;
/** Whether it is a signed integer. */
export const isSigned = (type: ColumnType): boolean => isInteger(type) && dataType(type).order === 'signed';
/** The size of one element of a vector's `values`. */
export const bitsOf = (type: ColumnType): number => 8 * dataType(type).Values.BYTES_PER_ELEMENT;
/** Whether it is an integer whose cells are bigints. */
export const isBigInteger = (type: ColumnType): boolean => isInteger(type) && bitsOf(type) === 64;
export const isDouble = (type: ColumnType): boolean => isFloat(type) && bitsOf(type) === 64;

/** How many elements of `values` hold `rows` cells. */
export function valueCount(type: ColumnType, rows: number): number {
  const { layout } = dataType(type);
  return layout === 'bits' ? bitmapBytes(rows) : layout === 'offsets' ? rows + 1 : rows;
}

/** The `values` of a vector of so many rows, on memory that is there already. */
export function valuesOver(
  type: ColumnType,
  buffer: ArrayBufferLike,
  byteOffset: number,
  rows: number,
): ValueArray {
  return new (dataType(type).Values)(buffer, byteOffset, valueCount(type, rows));
}

/** The bytes that those take. */
export const valueBytes = (type: ColumnType, rows: number): number =>
  (valueCount(type, rows) * bitsOf(type)) / 8;

/** The type in which two values can meet, if there is one. */
export function commonType(a: ColumnType, b: ColumnType): ColumnType | undefined {
  return a === b ? a : (dataType(a).commonWith?.(dataType(b)) ?? dataType(b).commonWith?.(dataType(a)));
}

export function hasCast(a: ColumnType, b: ColumnType): boolean {
  return (dataType(a).castsWith?.(dataType(b)) ?? true) && (dataType(b).castsWith?.(dataType(a)) ?? true);
}
