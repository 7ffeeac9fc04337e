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

/** Something for every type, such as its counterpart in a format. Leaving one out is a compile error. */
export type TypeMapping<Value> = Readonly<Record<ColumnType, Value>>;

export type Cell = ColumnValues[ColumnType] | null;
