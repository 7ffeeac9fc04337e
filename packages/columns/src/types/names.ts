import type { TypedArrays as NumberArrays } from '@strida/core';

/** The name of an exact number's type: `decimal(12,2)` has up to 12 digits, of which 2 follow the point. */
export type DecimalType = `decimal(${number},${number})`;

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
  [type: DecimalType]: string;
}

/** The name of a column's type. */
export type ColumnType = keyof ColumnValues;

/** Column names with their types. */
export type Schema = Record<string, ColumnType>;

/** A type without its parameters. */
export type TypeKind = Exclude<ColumnType, DecimalType> | 'decimal';

/** Something for every kind of type, such as its counterpart in a format. Leaving one out is a compile error. */
export type TypeMapping<Value> = Readonly<Record<TypeKind, Value>>;

export type Cell = ColumnValues[ColumnType] | null;

/** What `toTypedArray` gives for each column type. */
export interface TypedArrays extends NumberArrays {
  bool: Uint8Array;
  string: never;
  date: Int32Array;
  timestamp: BigInt64Array;
  timestamptz: BigInt64Array;
  [type: DecimalType]: never;
}
