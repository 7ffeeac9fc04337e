import { types } from 'node:util';
import { checkType, TIME_ZONE, type ColumnType } from '@strida/columns';
import {
  castOptionsIn,
  checkCastOptions,
  DIGITS,
  exprText,
  FRACTION,
  JSON_PATH,
  linearPattern,
  literalNode,
  MAX_DEPTH,
  TIME_UNIT,
  tooDeep,
  type AggregateName,
  type CastOptions,
  type ClockUnit,
  type ExprNode,
  type FunctionName,
  type Literal,
  type TimeUnit,
} from '@strida/engine';
import { checkOptions, checkValue, invalidArgument, makeMethodsStrict, rule } from '@strida/runtime';
import { brandClass, stateUnder } from '../brand.ts';
import type { CommonRule, RuleOf, TypeRule } from './static-types.ts';

const BRAND = Symbol.for('strida.expr');

/** An expression, or a plain value. A string is a value, never a column's name. */
export type Operand = Expr | Literal;
export type Mixed<Rule extends TypeRule, Other> = Expr<{ either: [Rule, RuleOf<Other>] }>;

type Computed<Rule extends TypeRule, Other> = Expr<{ either: [Rule, RuleOf<Other>]; isOpen: true }>;

interface ExprState {
  readonly node: ExprNode;
  readonly depth: number;
}

export function nodeOf(value: unknown): ExprNode {
  return value instanceof Expr ? stateUnder<ExprState>(BRAND, value).node : literalNode(value);
}

export function exprOf<Rule extends TypeRule>(
  op: FunctionName | AggregateName | 'col' | 'lit',
  args: readonly unknown[],
  details: Partial<ExprNode> = {},
): Expr<Rule> {
  const depth =
    args.reduce<number>(
      (most, arg) => Math.max(most, arg instanceof Expr ? stateUnder<ExprState>(BRAND, arg).depth : 0),
      0,
    ) + 1;
  if (depth > MAX_DEPTH) throw tooDeep('The expression');
  if (args.includes(undefined)) throw invalidArgument(`An argument of ${op} is missing or undefined.`);
  const node = { op, ...(args.length > 0 && { args: args.map(nodeOf) }), ...details };
  return Reflect.construct(Expr, [{ node, depth }]) as Expr<Rule>;
}

/** A string that stands for a pattern may have come from anywhere, so it must run in linear time. */
function patternOf(pattern: RegExp | string): Expr {
  const regexp = typeof pattern === 'string' ? linearPattern(pattern) : pattern;
  checkValue('The pattern', regexp, { expects: 'a RegExp or a string', accepts: types.isRegExp });
  return exprOf('lit', [], { kind: 'regexp', value: `/${regexp.source}/${regexp.flags}` });
}

const textOrPattern = (sought: unknown): unknown => (types.isRegExp(sought) ? patternOf(sought) : sought);

/** A value for each row, or with an aggregate in it, for each group. Null in gives null out, as in SQL. */
export class Expr<Rule extends TypeRule = TypeRule> {
  /** For the compiler alone. */
  declare readonly '~type': Rule;

  private constructor(state: ExprState) {
    Object.freeze(Object.defineProperty(this, BRAND, { value: state }));
  }

  /** The sum. Overflow of an integer or a decimal is an error, here and in `sub` and `mul`. */
  add<const Other extends Operand>(other: Other): Computed<Rule, Other> {
    return exprOf('add', [this, other]);
  }

  /** The difference. */
  sub<const Other extends Operand>(other: Other): Computed<Rule, Other> {
    return exprOf('sub', [this, other]);
  }

  /** The product. */
  mul<const Other extends Operand>(other: Other): Computed<Rule, Other> {
    return exprOf('mul', [this, other]);
  }

  /** The remainder, with this value's sign. An integer or a decimal modulo 0 is null. */
  mod<const Other extends Operand>(other: Other): Mixed<Rule, Other> {
    return exprOf('mod', [this, other]);
  }

  /** The quotient, as float64. */
  div(other: Operand): Expr<'float64'> {
    return exprOf('div', [this, other]);
  }

  /** The absolute value. */
  abs(): Expr<Rule> {
    return exprOf('abs', [this]);
  }

  /** Rounded to so many decimals, halves away from zero. */
  round(digits: number = 0): Expr<{ rounded: Rule }> {
    checkValue('The digits', digits, DIGITS);
    return exprOf('round', [this], { digits });
  }

  /** The greatest whole number that is not above it. A float stays a float. */
  floor(): Expr<{ rounded: Rule }> {
    return exprOf('floor', [this]);
  }

  /** The least whole number that is not below it. A float stays a float. */
  ceil(): Expr<{ rounded: Rule }> {
    return exprOf('ceil', [this]);
  }

  /** The square root; NaN below zero. */
  sqrt(): Expr<'float64'> {
    return exprOf('sqrt', [this]);
  }

  /** Raised to a power, as float64. */
  pow(exponent: Operand): Expr<'float64'> {
    return exprOf('pow', [this, exponent]);
  }

  /** The natural logarithm; -Infinity at zero, and NaN below it. */
  log(): Expr<'float64'> {
    return exprOf('log', [this]);
  }

  /** The number e raised to this power. */
  exp(): Expr<'float64'> {
    return exprOf('exp', [this]);
  }

  /** Raised to `low` or lowered to `high`, where it lies outside them. A null bound is no bound. */
  clip<const Low extends Operand, const High extends Operand>(
    low: Low,
    high: High,
  ): Expr<CommonRule<[Low, High], Rule>> {
    return exprOf('clip', [this, low, high]);
  }

  /** `==`. NaN equals NaN; nothing equals null, so use `isNull`. */
  eq(other: Operand): Expr<'bool'> {
    return exprOf('eq', [this, other]);
  }

  /** `!=`. */
  ne(other: Operand): Expr<'bool'> {
    return exprOf('ne', [this, other]);
  }

  /** `<`. Text compares by code point, and NaN is above every number. */
  lt(other: Operand): Expr<'bool'> {
    return exprOf('lt', [this, other]);
  }

  /** `<=`. */
  le(other: Operand): Expr<'bool'> {
    return exprOf('le', [this, other]);
  }

  /** `>`. */
  gt(other: Operand): Expr<'bool'> {
    return exprOf('gt', [this, other]);
  }

  /** `>=`. */
  ge(other: Operand): Expr<'bool'> {
    return exprOf('ge', [this, other]);
  }

  /** True if both are; false if either is false, even beside null. */
  and(other: Operand): Expr<'bool'> {
    return exprOf('and', [this, other]);
  }

  /** True if either is, even beside null. */
  or(other: Operand): Expr<'bool'> {
    return exprOf('or', [this, other]);
  }

  /** The opposite. */
  not(): Expr<'bool'> {
    return exprOf('not', [this]);
  }

  /** From `low` to `high`, both included. */
  between(low: Operand, high: Operand): Expr<'bool'> {
    return exprOf('between', [this, low, high]);
  }

  /** Whether it equals one of these values. */
  isIn(values: Iterable<Literal>): Expr<'bool'> {
    if (typeof values !== 'object' || !values?.[Symbol.iterator])
      throw invalidArgument('isIn takes an array or a Set of values.');
    return exprOf('isIn', [this, ...Array.from(values, (value) => exprOf('lit', [], literalNode(value)))]);
  }

  /** Whether it is missing. */
  isNull(): Expr<'bool'> {
    return exprOf('isNull', [this]);
  }

  /** Whether it is not missing. */
  isNotNull(): Expr<'bool'> {
    return exprOf('isNotNull', [this]);
  }

  /** As another type. Fractions truncate to integers, and NaN becomes null; a value that does not fit is an error. */
  cast<Type extends ColumnType>(type: Type, options: CastOptions = {}): Expr<Type> {
    checkType(type);
    checkCastOptions(type, options);
    return exprOf('cast', [this], { type, onError: 'error', ...castOptionsIn(options) });
  }

  /** With `other` in place of null. */
  fillNull<const Other extends Operand>(other: Other): Mixed<Rule, Other> {
    return exprOf('fillNull', [this, other]);
  }

  /** Null where it equals `other`. The type stays. */
  nullIf(other: Operand): Expr<Rule> {
    return exprOf('nullIf', [this, other]);
  }

  /** Without white space at either end. */
  trim(): Expr<'string'> {
    return exprOf('trim', [this]);
  }

  /** Without white space at the start. */
  trimStart(): Expr<'string'> {
    return exprOf('trimStart', [this]);
  }

  /** Without white space at the end. */
  trimEnd(): Expr<'string'> {
    return exprOf('trimEnd', [this]);
  }

  /** In lower case. */
  lower(): Expr<'string'> {
    return exprOf('lower', [this]);
  }

  /** In upper case. */
  upper(): Expr<'string'> {
    return exprOf('upper', [this]);
  }

  /** The number of code points. */
  length(): Expr<'uint32'> {
    return exprOf('length', [this]);
  }

  /** Whether it holds this text, which is no pattern. */
  contains(text: Expr | string): Expr<'bool'> {
    return exprOf('contains', [this, text]);
  }

  /** Whether it starts with this text. */
  startsWith(text: Expr | string): Expr<'bool'> {
    return exprOf('startsWith', [this, text]);
  }

  /** Whether it ends with this text. */
  endsWith(text: Expr | string): Expr<'bool'> {
    return exprOf('endsWith', [this, text]);
  }

  /** Whether the regular expression matches anywhere in it. A string is the source of one. */
  matches(regexp: RegExp | string): Expr<'bool'> {
    return exprOf('matches', [this, patternOf(regexp)]);
  }

  /** A group of the first match, by number or name; 0 is the whole match. Null if there is none. */
  extract(regexp: RegExp | string, group: number | string = 1): Expr<'string'> {
    return exprOf('extract', [this, patternOf(regexp), group]);
  }

  /** With the first match replaced, or every match of a RegExp with the g flag. A string is plain text; `$1` in `text` is a group. */
  replace(pattern: Expr | RegExp | string, text: Expr | string): Expr<'string'> {
    return exprOf('replace', [this, textOrPattern(pattern), text]);
  }

  /** As `replace`, for every match. */
  replaceAll(pattern: Expr | RegExp | string, text: Expr | string): Expr<'string'> {
    return exprOf('replaceAll', [this, textOrPattern(pattern), text]);
  }

  /** The code points from `start` up to `end`. A negative index counts from the end. */
  slice(start: Expr | number, end: Expr | number = Infinity): Expr<'string'> {
    return exprOf('slice', [this, start, end]);
  }

  /** One of the parts between separators, counted from 0, or from the end if negative. Null if there is no such part. */
  splitPart(separator: Expr | string, index: Expr | number): Expr<'string'> {
    return exprOf('splitPart', [this, separator, index]);
  }

  /** Filled at the start to so many code points. */
  padStart(length: Expr | number, fill: Expr | string = ' '): Expr<'string'> {
    return exprOf('padStart', [this, length, fill]);
  }

  /** Filled at the end to so many code points. */
  padEnd(length: Expr | number, fill: Expr | string = ' '): Expr<'string'> {
    return exprOf('padEnd', [this, length, fill]);
  }

  /** The value at a path such as `a.b[0]` in JSON text, as text. Null if there is none. Text that is no JSON is an error. */
  jsonGet(path: string, options: Pick<CastOptions, 'onError'> = {}): Expr<'string'> {
    checkValue('The path', path, JSON_PATH);
    checkOptions(options, { onError: rule.oneOf('error', 'null') });
    return exprOf('jsonGet', [this, path], { onError: options.onError ?? 'error' });
  }

  /** The year, in UTC. */
  year(): Expr<'int32'> {
    return exprOf('year', [this]);
  }

  /** The month, from 1 to 12. */
  month(): Expr<'int32'> {
    return exprOf('month', [this]);
  }

  /** The day of the month. */
  day(): Expr<'int32'> {
    return exprOf('day', [this]);
  }

  /** The hour, from 0 to 23. */
  hour(): Expr<'int32'> {
    return exprOf('hour', [this]);
  }

  /** The minute, from 0 to 59. */
  minute(): Expr<'int32'> {
    return exprOf('minute', [this]);
  }

  /** The whole second, from 0 to 59. */
  second(): Expr<'int32'> {
    return exprOf('second', [this]);
  }

  /** The day of the week, from 1 for Monday to 7 for Sunday. */
  weekday(): Expr<'int32'> {
    return exprOf('weekday', [this]);
  }

  /** The ISO 8601 week, from 1 to 53. Week 1 holds the first Thursday of a year. */
  week(): Expr<'int32'> {
    return exprOf('week', [this]);
  }

  /** The quarter of the year, from 1 to 4. */
  quarter(): Expr<'int32'> {
    return exprOf('quarter', [this]);
  }

  /** The day of the year, from 1 to 366. */
  dayOfYear(): Expr<'int32'> {
    return exprOf('dayOfYear', [this]);
  }

  /** The start of the unit that it lies in, in the same type. Weeks start on Monday. */
  dateTrunc(unit: TimeUnit): Expr<Rule> {
    checkValue('The unit', unit, TIME_UNIT);
    return exprOf('dateTrunc', [this, unit]);
  }

  /** So many units later, stopping at a month's last day. A date plus hours, minutes or seconds is a timestamp. */
  dateAdd<Unit extends TimeUnit>(
    n: Expr | number | bigint,
    unit: Unit,
  ): Expr<Unit extends ClockUnit ? { withClock: Rule } : Rule> {
    checkValue('The unit', unit, TIME_UNIT);
    return exprOf('dateAdd', [this, n, unit]);
  }

  /** The whole units that have passed since `earlier`; negative if that is the later one. */
  dateDiff<Unit extends TimeUnit>(
    earlier: Expr | Date | string,
    unit: Unit,
  ): Expr<Unit extends ClockUnit ? 'int64' : 'int32'> {
    checkValue('The unit', unit, TIME_UNIT);
    return exprOf('dateDiff', [this, earlier, unit]);
  }

  /** What the clocks of a time zone, such as `'Europe/Paris'`, showed at a `timestamptz`. */
  toZone(name: string): Expr<'timestamp'> {
    checkValue('The zone', name, TIME_ZONE);
    return exprOf('toZone', [this, name]);
  }

  /** How many values are not null. */
  count(): Expr<'uint32'> {
    return exprOf('count', [this]);
  }

  /** How many distinct values are not null. */
  nUnique(): Expr<'uint32'> {
    return exprOf('nUnique', [this]);
  }

  /** The sum: exact for integers (64 bits) and decimals (38 digits), float64 for floats, null if there are no values. */
  sum(): Expr<{ sum: Rule }> {
    return exprOf('sum', [this]);
  }

  /** The mean. */
  mean(): Expr<'float64'> {
    return exprOf('mean', [this]);
  }

  /** The sample standard deviation; null for fewer than two values. */
  std(): Expr<'float64'> {
    return exprOf('std', [this]);
  }

  /** The sample variance; null for fewer than two values. */
  variance(): Expr<'float64'> {
    return exprOf('variance', [this]);
  }

  /** The middle value, or the mean of the two. */
  median(): Expr<'float64'> {
    return exprOf('median', [this]);
  }

  /** The value that a fraction `q` of the values lie below, interpolated linearly as in NumPy. */
  quantile(q: number): Expr<'float64'> {
    checkValue('The q of quantile', q, FRACTION);
    return exprOf('quantile', [this, q]);
  }

  /** The least value. */
  min(): Expr<Rule> {
    return exprOf('min', [this]);
  }

  /** The greatest value. */
  max(): Expr<Rule> {
    return exprOf('max', [this]);
  }

  /** The first row's value, even if it is null. */
  first(): Expr<Rule> {
    return exprOf('first', [this]);
  }

  /** The last row's value, even if it is null. */
  last(): Expr<Rule> {
    return exprOf('last', [this]);
  }

  /** As it would be written in code. */
  toString(): string {
    return exprText(nodeOf(this));
  }

  /** The expression as plain JSON. */
  toJSON(): unknown {
    return nodeOf(this);
  }
}

brandClass(Expr, BRAND);
makeMethodsStrict(Expr.prototype, {
  round: 1,
  cast: 2,
  extract: 2,
  slice: 2,
  padStart: 2,
  padEnd: 2,
  jsonGet: 2,
});
Object.defineProperty(Expr.prototype, 'valueOf', {
  // Otherwise `col('a') > 1` would be false in silence.
  value(): never {
    throw invalidArgument('Operators do not work on expressions. Call gt, add and the like.');
  },
});
