import {
  dataType,
  isDecimal,
  isInteger,
  isTime,
  readOrdersOf,
  type ColumnType,
  type Field,
  type Spelling,
  type Stored,
} from '@strida/columns';
import type { Matching } from '../patterns/matching.ts';
import type { DateOrder, Literal, OrderSearch } from './node.ts';

/** An expression whose types are settled and whose casts are explicit: what workers evaluate. */
export interface Term {
  readonly op: string;
  readonly type: ColumnType;
  readonly args: readonly Term[];
  /** The column that a `col` reads. */
  readonly name?: string;
  /** No column is below it, so every row has the same value. */
  readonly isConstant: boolean;
  /** For messages: the first column below it. */
  readonly shownAs?: string;
  readonly value?: Stored | null;
  /** Of a `lit` that may still take another type. A column with no values has null here, and is as free. */
  readonly literal?: Literal;
  /** Of a `literal` that may have been rounded: all its digits. */
  readonly written?: string;
  readonly values?: readonly Stored[];
  readonly digits?: number;
  readonly matching?: Matching;
  /** As in a field. */
  readonly isDigits?: boolean;
  readonly isWhole?: boolean;
  readonly readOrders?: readonly DateOrder[];
  readonly isLenient?: boolean;
  /** Of a cast to a decimal: a value that does not fit lies beyond all that do, and is no error. */
  readonly saturates?: boolean;
  readonly dateOrder?: DateOrder;
  readonly search?: OrderSearch;
  /** Of a cast with a format, marks or a zone. */
  readonly spelling?: Spelling;
  readonly currency?: string;
}

export function term(op: string, type: ColumnType, args: readonly Term[], details: Partial<Term> = {}): Term {
  const shownAs = args.find((arg) => arg.shownAs !== undefined)?.shownAs;
  const isConstant = args.every((arg) => arg.isConstant);
  return { op, type, args, isConstant, shownAs, ...(isTime(type) && readOrdersOf(args)), ...details };
}

/** Joins neighbours until one term is left, so that a long list is not a deep one. */
export function joinedInPairs(terms: readonly Term[], join: (a: Term, b: Term) => Term): Term {
  if (terms.length === 1) return terms[0];
  const middle = (terms.length + 1) >> 1;
  return join(joinedInPairs(terms.slice(0, middle), join), joinedInPairs(terms.slice(middle), join));
}

export function columnTerm({ name, type, isBlank, isDigits, isWhole, readOrders }: Field): Term {
  return term('col', type, [], {
    name,
    isConstant: false,
    shownAs: name,
    isDigits,
    isWhole,
    ...(readOrders && { readOrders }),
    ...(isBlank && { literal: null }),
  });
}

/** The column that a term makes. */
export function fieldOf(name: string, { type, literal, isDigits, isWhole, readOrders }: Term): Field {
  return {
    name,
    type,
    ...(literal === null && { isBlank: true }),
    ...(isDigits && { isDigits }),
    ...(isWhole && { isWhole }),
    ...(readOrders && { readOrders }),
  };
}

/** A literal in the stored form of `type`, or undefined if that would change it. Floats may round. */
export function storedAs(
  { literal = null, written }: Pick<Term, 'literal' | 'written'>,
  type: ColumnType,
): Stored | null | undefined {
  const value = isDecimal(type) ? (written ?? literal) : literal;
  if (value === null) return null;
  // A literal such as 1e18 means just that integer, though a number in a table's data may have been rounded to it.
  const exact = isInteger(type) && Number.isInteger(value) ? BigInt(value as number) : value;
  return dataType(type).store(exact);
}
