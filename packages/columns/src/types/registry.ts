import { FormatType } from '@strida/kernels';
import { bitmapBytes } from '../bitmap.ts';
import type { ValueArray } from '../vector.ts';
import { BOOL } from './bool.ts';
import type { DataType } from './data-type.ts';
import { decimalNamed } from './decimal.ts';
import { floatType } from './float.ts';
import { integerType } from './integer.ts';
import type { ColumnType, DecimalType, TypeKind, TypeMapping } from './names.ts';
import { STRING } from './string.ts';
import { DATE, timestampType } from './time.ts';

const DATA_TYPES: Omit<TypeMapping<DataType>, 'decimal'> & Partial<Record<DecimalType, never>> = {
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

/** Those that take no parameters. */
export const TYPE_NAMES = Object.keys(DATA_TYPES) as readonly ColumnType[];

export const dataType = (type: ColumnType): DataType => DATA_TYPES[type] ?? decimalNamed(type)!;

export const isTypeName = (name: unknown): name is ColumnType =>
  TYPE_NAMES.includes(name as ColumnType) || (typeof name === 'string' && decimalNamed(name) !== undefined);

export const isBool = (type: ColumnType): boolean => dataType(type).family === 'boolean';
export const isString = (type: ColumnType): boolean => dataType(type).family === 'text';
export const isInteger = (type: ColumnType): boolean => dataType(type).family === 'integer';
export const isFloat = (type: ColumnType): boolean => dataType(type).family === 'float';
export const isDecimal = (type: ColumnType): type is DecimalType => dataType(type).family === 'decimal';
export const isNumber = (type: ColumnType): boolean => isInteger(type) || isFloat(type) || isDecimal(type);
export const scaleOf = (type: ColumnType): number => dataType(type).scale ?? 0;
export const isTime = (type: ColumnType): boolean => dataType(type).family === 'time';
export const hasClock = (type: ColumnType): boolean => dataType(type).hasClock === true;
export const hasZone = (type: ColumnType): boolean => dataType(type).hasZone === true;
/** Whether it is a signed integer. */
export const isSigned = (type: ColumnType): boolean => isInteger(type) && dataType(type).order === 'signed';
/** A type's key in a `TypeMapping`. */
export const kindOf = (type: ColumnType): TypeKind => (isDecimal(type) ? 'decimal' : type);

/** What the format kernel calls a type. */
export const formatCodeOf = (type: ColumnType): number =>
  (FormatType satisfies TypeMapping<number>)[kindOf(type)] + scaleOf(type);

/** The size of one stored number, or of one element of a vector's `values` where it holds none. */
export const bitsOf = (type: ColumnType): number =>
  isDecimal(type) ? 128 : 8 * dataType(type).Values.BYTES_PER_ELEMENT;
/** Whether it is an integer whose cells are bigints. */
export const isBigInteger = (type: ColumnType): boolean => isInteger(type) && bitsOf(type) === 64;
export const isDouble = (type: ColumnType): boolean => isFloat(type) && bitsOf(type) === 64;

/** How many elements of `values` hold `rows` cells. */
export function valueCount(type: ColumnType, rows: number): number {
  const { layout } = dataType(type);
  if (layout === 'bits') return bitmapBytes(rows);
  return layout === 'offsets' ? rows + 1 : layout === 'halves' ? 2 * rows : rows;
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
  valueCount(type, rows) * dataType(type).Values.BYTES_PER_ELEMENT;

/** The type in which two values can meet, if there is one. */
export function commonType(a: ColumnType, b: ColumnType): ColumnType | undefined {
  return a === b ? a : (dataType(a).commonWith?.(dataType(b)) ?? dataType(b).commonWith?.(dataType(a)));
}

export function hasCast(a: ColumnType, b: ColumnType): boolean {
  return (dataType(a).castsWith?.(dataType(b)) ?? true) && (dataType(b).castsWith?.(dataType(a)) ?? true);
}
