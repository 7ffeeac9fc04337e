/** What each column type's cells are in JavaScript. */
export interface ColumnValues {
  bool: boolean;
  string: string;
  int8: number;
  int16: number;
  int32: number;
  int64: bigint;
  uint8: number;
  uint16: number;
  uint32: number;
  uint64: bigint;
  float32: number;
  float64: number;
  date: Date;
  timestamp: Date;
  timestamptz: Date;
}

/** The name of a column's type. */
export type ColumnType = keyof ColumnValues;

/** Column names with their types. */
export type Schema = Record<string, ColumnType>;

export interface Field {
  readonly name: string;
  readonly type: ColumnType;
  /** In a query: it is text only for want of any value, so it takes the type that its use needs. */
  readonly isBlank?: boolean;
  /** In a query: it is a float64 that is held as text, so that it keeps every digit of its cell. */
  readonly isDigits?: boolean;
}

export type NumberArray =
  Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;
export type ValueArray = NumberArray | BigInt64Array | BigUint64Array;

export interface TypeInfo {
  readonly family: 'bool' | 'string' | 'signed' | 'unsigned' | 'float' | 'time';
  /** What a vector's `values` is. */
  readonly Values: {
    new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): ValueArray;
    readonly BYTES_PER_ELEMENT: number;
  };
}

export const COLUMN_TYPES: Readonly<Record<ColumnType, TypeInfo>> = {
  bool: { family: 'bool', Values: Uint8Array },
  string: { family: 'string', Values: Int32Array },
  int8: { family: 'signed', Values: Int8Array },
  int16: { family: 'signed', Values: Int16Array },
  int32: { family: 'signed', Values: Int32Array },
  int64: { family: 'signed', Values: BigInt64Array },
  uint8: { family: 'unsigned', Values: Uint8Array },
  uint16: { family: 'unsigned', Values: Uint16Array },
  uint32: { family: 'unsigned', Values: Uint32Array },
  uint64: { family: 'unsigned', Values: BigUint64Array },
  float32: { family: 'float', Values: Float32Array },
  float64: { family: 'float', Values: Float64Array },
  date: { family: 'time', Values: Int32Array },
  timestamp: { family: 'time', Values: BigInt64Array },
  timestamptz: { family: 'time', Values: BigInt64Array },
};

/** How many elements of `values` hold `rows` cells. */
export function valueCount(type: ColumnType, rows: number): number {
  if (type === 'bool') return (rows + 7) >>> 3;
  return type === 'string' ? rows + 1 : rows;
}

export function isInteger(type: ColumnType): boolean {
  const { family } = COLUMN_TYPES[type];
  return family === 'signed' || family === 'unsigned';
}

export const isFloat = (type: ColumnType): boolean => COLUMN_TYPES[type].family === 'float';
export const isNumber = (type: ColumnType): boolean => isInteger(type) || isFloat(type);
export const isTime = (type: ColumnType): boolean => COLUMN_TYPES[type].family === 'time';
export const isSigned = (type: ColumnType): boolean => COLUMN_TYPES[type].family === 'signed';
export const bitsOf = (type: ColumnType): number => 8 * COLUMN_TYPES[type].Values.BYTES_PER_ELEMENT;
