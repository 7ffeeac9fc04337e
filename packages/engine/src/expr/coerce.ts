import {
  commonType,
  dataType,
  decimalPlaces,
  decimalType,
  decimalTypeOf,
  hasCast,
  hasClock,
  isBigInteger,
  isDecimal,
  isFloat,
  isSigned,
  isString,
  isTime,
  MAX_PRECISION,
  type ColumnType,
} from '@strida/columns';
import { quoted, shown, StridaError } from '@strida/runtime';
import type { Literal } from './node.ts';
import { storedAs, term, type Term } from './term.ts';

export function typeFault(
  problem: string,
  terms: readonly Term[],
  remedy: string = 'Convert with cast first.',
): StridaError {
  const described = terms.map(({ op, shownAs: name, type, literal }) => {
    if (literal !== undefined && op === 'lit') return `the value ${shown(literal)}`;
    return op === 'col'
      ? `column ${quoted(name!)} (${type})`
      : `a ${type}${name === undefined ? '' : ` from column ${quoted(name)}`}`;
  });
  const column = terms.find(({ shownAs }) => shownAs !== undefined)?.shownAs;
  return new StridaError('TYPE_MISMATCH', `${problem} ${described.join(' and ')}. ${remedy}`, {
    column,
  });
}

const LITERAL_TYPES: Record<string, readonly ColumnType[]> = {
  number: ['int32', 'int64', 'float64'],
  bigint: ['int64', 'uint64', 'decimal(38,0)'],
  string: ['string'],
  boolean: ['bool'],
  object: ['string', 'timestamptz'],
};

export function literalTerm(literal: Literal): Term {
  const isInexact = typeof literal === 'number' && (!Number.isSafeInteger(literal) || Object.is(literal, -0));
  for (const type of isInexact ? (['float64'] as const) : LITERAL_TYPES[typeof literal]) {
    const value = storedAs({ literal }, type);
    if (value !== undefined) return term('lit', type, [], { value, literal });
  }
  throw new StridaError('OVERFLOW', `No type holds the value ${shown(literal)}.`);
}

/** A number, or text that spells one, as the smallest decimal that holds it. Anything else comes back as it is. */
export function asDecimalLiteral(given: Term): Term {
  const type = given.literal !== undefined && decimalTypeOf(String(given.written ?? given.literal));
  return type ? { ...given, type, value: storedAs(given, type) } : given;
}

/** A literal in its neighbour's type, if it fits that. Anything else comes back as it is. */
export function adapted(given: Term, type: ColumnType): Term {
  if (given.literal === undefined || (given.literal === null && given.type === type)) return given;
  if (given.literal === null) return term('lit', type, [], { value: null, literal: null });
  if (typeof given.literal === 'string' && isTime(type)) {
    // Text that says more than the type holds is read whole, and the other side widens to meet it.
    if (!hasClock(type)) return castTo(given, given.literal.includes(':') ? 'timestamp' : type);
    return castTo(given, /:.*[-+z]/i.test(given.literal) ? 'timestamptz' : type);
  }
  const value = storedAs(given, type);
  if (value !== undefined) return { ...given, type, value };
  return isDecimal(type) ? asDecimalLiteral(given) : given;
}

export function castTo(
  given: Term,
  type: ColumnType,
  how: Pick<Term, 'isLenient' | 'saturates' | 'dateOrder' | 'search'> = {},
): Term {
  if (given.literal === null) return term('lit', type, [], { value: null });
  if (given.type === type) return given.literal === undefined ? given : { ...given, literal: undefined };
  if (isDecimal(given.type) && isTime(type)) return castTo(castTo(given, 'string'), type, how);
  if (!hasCast(given.type, type)) throw typeFault(`There is no cast to ${type} from`, [given]);
  return term('cast', type, [given.written && isDecimal(type) ? asDecimalLiteral(given) : given], how);
}

/** For a term that is to be computed with, and not just passed on. */
export function asNumbers(given: Term): Term {
  return given.isDigits ? castTo(given, 'float64') : given;
}

/** Two operands, with a literal adapted to the other. */
export function met(a: Term, b: Term): [Term, Term] {
  if (a.literal === null) return [adapted(a, b.type), b];
  const second = adapted(b, a.type);
  return [second.type === a.type ? a : adapted(a, b.type), second];
}

/** Two operands in their common type. */
export function unified(op: string, left: Term, right: Term): [Term, Term] {
  const [a, b] = met(left, right);
  const type = commonType(a.type, b.type);
  if (!type) throw typeFault(`${op} cannot take`, [a, b]);
  return [castTo(a, type), castTo(b, type)];
}

/** Any number of operands in their common type. Columns settle it first, so that the order does not matter. */
export function allUnified(op: string, terms: readonly Term[]): Term[] {
  const ranked = [
    ...terms.filter(({ literal }) => literal === undefined),
    ...terms.filter(({ literal }) => literal !== undefined && literal !== null),
  ];
  if (ranked.length === 0) return [...terms];
  const model = ranked.reduce((a, b) => unified(op, a, b)[0]);
  return terms.map((each) => unified(op, model, each)[1]);
}

/** Whether the common type of two numbers would round one of them or refuse it. */
export function meetInexactly(a: ColumnType, b: ColumnType): boolean {
  const clash = (x: ColumnType, y: ColumnType): boolean =>
    isBigInteger(x) && (isFloat(y) || (!isSigned(x) && isSigned(y)));
  return clash(a, b) || clash(b, a);
}

/** `key` in another type, or null where that has no equal value. For finding values among others. */
export function soughtAs(key: Term, type: ColumnType): Term {
  if (key.type === type) return key;
  const converted = castTo(key, type, { isLenient: true });
  return term('when', type, [
    compared('eq', converted, key),
    converted,
    term('lit', type, [], { value: null }),
  ]);
}

/** The decimal's type, where the other of the two is text. */
export function decimalBesideText(a: Term, b: Term): ColumnType | undefined {
  return isString(a.type) || isString(b.type) ? [a.type, b.type].find(isDecimal) : undefined;
}

// Text that is ordered against a decimal may have this many decimals, where the decimal's own digits leave room.
const DECIMALS_OF_TEXT = 18;

/** The text is read as a number. Where it is none, it is not equal, and has no order. */
function comparedWithText(op: string, sides: [Term, Term], type: ColumnType): Term {
  const inType = (target: ColumnType, isLenient?: boolean): Term[] =>
    sides.map((side) => castTo(side, target, { isLenient }));
  if (op === 'eq' || op === 'ne') {
    const asValues = term(op, 'bool', inType(type, true));
    return term('when', 'bool', [
      term('isNull', 'bool', [asValues]),
      term(op, 'bool', inType('string')),
      asValues,
    ]);
  }
  const [whole, scale] = decimalPlaces(dataType(type));
  const decimals = Math.max(scale, Math.min(DECIMALS_OF_TEXT, MAX_PRECISION - whole));
  return term(op, 'bool', inType(decimalType(MAX_PRECISION, decimals)));
}

export function compared(op: string, left: Term, right: Term): Term {
  const [a, b] = met(left, right);
  const besideText = decimalBesideText(a, b);
  if (besideText) return comparedWithText(op, [a, b], besideText);
  const type = commonType(a.type, b.type);
  if (type && isDecimal(type))
    return term(
      op,
      'bool',
      [a, b].map((side) => castTo(side, type, { saturates: true })),
    );
  if (!meetInexactly(a.type, b.type)) return term(op, 'bool', unified(op, a, b));
  // A sum's type is the widest of its kind.
  const widest = (each: Term): Term => castTo(each, dataType(each.type).sum!);
  return term(op, 'bool', [widest(a), widest(b)]);
}
