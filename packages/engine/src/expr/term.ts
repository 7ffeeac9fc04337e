import {
  bitsOf,
  isFloat,
  isInteger,
  isNumber,
  isSigned,
  isTime,
  storageOf,
  type ColumnType,
  type Field,
} from '@strida/columns';
import type { DateOrder, Literal, OrderSearch } from './node.ts';

/** A value as a vector stores it. */
export type Stored = number | bigint | string | null;

/** An expression whose types are settled and whose casts are explicit: what workers evaluate. */
export interface Term {
  readonly op: string;
  readonly type: ColumnType;
  readonly args: readonly Term[];
  /** The column that a `col` reads. */
  readonly name?: string;
  /** For messages: the first column below it. A constant has none. */
  readonly shownAs?: string;
  readonly value?: Stored;
  /** Of a `lit` that may still take another type. A column with no values has null here, and is as free. */
  readonly literal?: Literal;
  readonly values?: readonly Stored[];
  readonly digits?: number;
  /** As in a field. */
  readonly isDigits?: boolean;
  readonly isLenient?: boolean;
  readonly dateOrder?: DateOrder;
  readonly search?: OrderSearch;
}

export function term(op: string, type: ColumnType, args: readonly Term[], details: Partial<Term> = {}): Term {
  return { op, type, args, shownAs: args.find(({ shownAs }) => shownAs !== undefined)?.shownAs, ...details };
}

export function columnTerm({ name, type, isBlank, isDigits }: Field): Term {
  return { op: 'col', type, args: [], name, shownAs: name, isDigits, ...(isBlank && { literal: null }) };
}

/** The column that a term makes. */
export function fieldOf(name: string, { type, literal, isDigits }: Term): Field {
  return { name, type, ...(literal === null && { isBlank: true }), ...(isDigits && { isDigits }) };
}

/** A literal in the stored form of `type`, or undefined if that would change it. Floats may round. */
export function storedAs(value: Literal, type: ColumnType): Stored | undefined {
  if (value === null) return null;
  // A literal such as 1e18 means just that integer, though a number in a table's data may have been rounded to it.
  const exact = isInteger(type) && Number.isInteger(value) ? BigInt(value as number) : value;
  const stored = storageOf(type).store(exact);
  return type === 'float32' && stored !== undefined ? Math.fround(stored as number) : stored;
}

/** The type in which two values can meet, if there is one. */
export function commonType(a: ColumnType, b: ColumnType): ColumnType | undefined {
  if (a === b) return a;
  if (isTime(a) && isTime(b)) return a === 'timestamptz' || b === 'timestamptz' ? 'timestamptz' : 'timestamp';
  if (!isNumber(a) || !isNumber(b)) return undefined;
  if (isFloat(a) || isFloat(b)) return 'float64';
  if (isSigned(a) === isSigned(b)) return bitsOf(a) > bitsOf(b) ? a : b;
  const bits = Math.max(...[a, b].map((type) => bitsOf(type) * (isSigned(type) ? 1 : 2)));
  return `int${Math.min(bits, 64)}` as ColumnType;
}
