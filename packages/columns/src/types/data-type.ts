import type { CsvExports } from '@strida/kernels';
import type { ValueArrayClass, Vector } from '../vector.ts';
import type { Cell, ColumnType } from './names.ts';

/** A value as a vector stores it. */
export type Stored = number | bigint | string;

export type CellReader = (row: number) => Cell;

/** The kernel's parsers, which the CSV reader and `cast` share. */
export type Parsers = Pick<
  CsvExports,
  'parseBools' | 'parseIntegers' | 'parseFloats' | 'parseDecimals' | 'parseDates' | 'parseTimestamps'
>;

/** All that there is to know of one column type. Code elsewhere asks this, and never compares a type's name. */
export interface DataType {
  readonly name: ColumnType;
  readonly family: 'boolean' | 'text' | 'integer' | 'float' | 'decimal' | 'time';
  /** What other systems call it, for the hint in an error. */
  readonly aliases?: readonly string[];
  /**
   * What a vector's `values` holds: a bit for each row, an element for each, the lower and the upper half
   * of each, or `length + 1` offsets into its text.
   */
  readonly layout: 'bits' | 'elements' | 'halves' | 'offsets';
  readonly Values: ValueArrayClass;
  /** What stored values are compared and hashed as. */
  readonly order: 'signed' | 'unsigned' | 'float' | 'bytes';
  /** Of a time: whether it counts microseconds and not days, and whether it is an instant and not a wall clock. */
  readonly hasClock?: boolean;
  readonly hasZone?: boolean;
  /** Of a decimal or an integer: the most digits that it has. */
  readonly precision?: number;
  /** Of a decimal: how many of those follow the point. It stores its value times `10 ** scale`. */
  readonly scale?: number;
  /** Its dtype in records and in npy files. That of text still needs its length. */
  readonly dtype: string;
  /** The type of a sum, if it has one. */
  readonly sum?: ColumnType;
  /** The JavaScript values that it takes, as a message says it. */
  readonly holds: string;
  /** A JavaScript value as it is stored, or undefined if it does not fit. */
  store(this: void, value: unknown): Stored | undefined;
  /** Gives a vector's cells as JavaScript values. It is not asked for missing ones. */
  reader(vector: Vector): CellReader;
  /** A stored value as text, with nothing lost. */
  format(this: void, stored: Stored): string;
  /** Parses cells in a kernel's memory, and returns the first row that does not fit. Text has no need of it. */
  parse?(parsers: Parsers, ...cells: Parameters<Parsers['parseBools']>): number;
  /** The type in which it can meet a value of another. It is enough that one of the two knows. */
  commonWith?(other: DataType): ColumnType | undefined;
  /** Whether there are casts to and from another type. By default there are. */
  castsWith?(other: DataType): boolean;
}
