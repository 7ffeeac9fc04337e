import { AGGREGATES, FUNCTIONS } from '@strida/engine';
import { expect, test } from 'vitest';
import * as strida from '../../../dist/index.js';
import { Expr } from '../src/expr/expr.ts';
import { col, concat, count, lit, when } from '../src/expr/free-functions.ts';
import { parseExpr } from '../src/expr/parse-expr.ts';

const [a, b, c] = [col('a'), col('b'), col('c')];

test.each([
  ['a > 15', a.gt(15)],
  ['a=1 OR b<>2 And not c<=-3.5e1', a.eq(1).or(b.ne(2).and(c.le(-35).not()))],
  ['between(a, 1, 2) and not between(b, a, c)', a.between(1, 2).and(b.between(a, c).not())],
  ['and(a, or(b, c))', a.and(b.or(c))],
  ['a between (1) and (2)', a.between(1, 2)],
  ['(a or b) and c', a.or(b).and(c)],
  ['a - b - 2 * c % 3 >= -a / 4', a.sub(b).sub(lit(2).mul(c).mod(3)).ge(lit(0).sub(a).div(4))],
  ['a is null or b is not null', a.isNull().or(b.isNotNull())],
  [
    "a not in (1, -2) and b in ('x', 'it''s')",
    a
      .isIn([1, -2])
      .not()
      .and(b.isIn(['x', "it's"])),
  ],
  ['a between 1 and 2 and b not between a and c', a.between(1, 2).and(b.between(a, c).not())],
  ['"Cost ""$""" = `and`', col('Cost "$"').eq(col('and'))],
  [
    'größe == true or __proto__ != constructor',
    col('größe')
      .eq(true)
      .or(col('__proto__').ne(col('constructor'))),
  ],
  [
    "starts_with(lower(a), 'x') and year(year) = 2024",
    a.lower().startsWith('x').and(col('year').year().eq(2024)),
  ],
  ['round(fillNull(cast(a as float64), 0), 2) < 1', a.cast('float64').fillNull(0).round(2).lt(1)],
  [
    'sum(a * b) / count() + n_unique(c) - count(a)',
    a.mul(b).sum().div(count()).add(c.nUnique()).sub(a.count()),
  ],
  [
    "when(a > 0, 'up', 'down') = when(is_in(b, 1, 2), col('c'))",
    when(a.gt(0), 'up', 'down').eq(when(b.isIn([1, 2]), c)),
  ],
  [String.raw`replace_all(a, /[/']\/,/gi, '$&') = b / c`, a.replaceAll(/[/']\/,/gi, '$&').eq(b.div(c))],
  [String.raw`extract(a, '(?<n>\p{L})', 'n')`, a.extract(/(?<n>\p{L})/u, 'n')],
  ["concat(slice(a, -3, -1), ',', 1 / b)", concat(a.slice(-3, -1), ',', lit(1).div(b))],
  ['cast(a as DECIMAL(12, 2))', a.cast('decimal(12,2)')],
  [
    "cast(a as date, { dateOrder: 'dmy', onError: 'null' })",
    a.cast('date', { dateOrder: 'dmy', onError: 'null' }),
  ],
  ['fill_null(null, abs(-2))', lit(null).fillNull(lit(-2).abs())],
  ['a = 9007199254740993 or a > -9223372036854775808', a.eq(9007199254740993n).or(a.gt(-(2n ** 63n)))],
])('%s', (text, expected) => {
  expect(parseExpr(text).toJSON()).toEqual(expected.toJSON());
});

test.each([
  ['', /its end: expected a column/],
  ['a > > 1', /character 5, "> 1": expected a column/],
  ["a = 'x", /character 5.*never closed/],
  ['(a > 1', /its end: expected '\)'/],
  ['my delay > 1', /character 4.*double quotes/],
  ['a > 1 && b', /character 7.*Write and/],
  ['a = null', /is null/],
  ['1 < a < 3', /between/],
  ['a > 2024-03-31', /character 5.*date in single quotes/],
  ['a in (b)', /character 7.*plain value/],
  ['lowr(a)', /Did you mean "lower"/],
  ['a + contains(b)', /character 5.*contains needs 2 arguments/],
  ['abs()', /character 1.*abs needs 1 argument/],
  ['abs(a, 2)', /character 1.*cannot use 2/],
  ['when(a, 1, 2, 3)', /character 1.*at most 3 arguments/],
  ['round(a, 1.5)', /character 1.*whole number from 0 to 22/],
  ['matches(a, /x)', /character 12.*never closed/],
  ['matches(a, /(/)', /character 12.*Unterminated group/],
  ['matches(a, /x/q)', /character 12.*flags/],
  ['matches(a, b)', /character 1.*a RegExp or a string/],
  ['a in (1, /x/)', /character 10.*expected a column or a value/],
  ['cast(a as int33)', /Did you mean "int32"/],
  ["cast(a as date, { onEror: 'null' })", /Did you mean "onError"/],
  ["cast(a as date, { onError: 'null', onError: 'error' })", /character 36.*twice/],
  ["cast(a as date, { onError: 'null'", /its end: expected ',' or '}'/],
  ['cast(a as decimal(39,2))', /The cast names the unknown type "decimal\(39,2\)"/],
  ['dateTrunc(a, "month")', /put text in single quotes/],
  ['when(a)', /An argument of when is missing/],
  ['to_string(a)', /no such function/],
  ['constructor(a)', /no such function/],
  ['process.exit(1)', /character 8/],
  ['a = 18446744073709551616', /64 bits/],
])('%j is refused at its place', (text, message) => {
  expect(() => parseExpr(text)).toThrow(message);
});

test('deep nesting is refused, and a long list of alternatives is not deep', () => {
  for (const piece of ['(', 'not ', '- ', 'abs(', 'a + '])
    expect(() => parseExpr(`${piece.repeat(20_000)}a`)).toThrow(/nested more than 100/);
  expect(() => parseExpr(Array.from({ length: 5000 }, (_, n) => `a = ${n}`).join(' or '))).not.toThrow();
});

// The arguments after the first, of the calls that do not take columns there.
const SETTINGS: Record<string, [text: string, ...values: unknown[]]> = {
  cast: [' as int8', 'int8'],
  dateAdd: [", -1, 'day'", -1, 'day'],
  dateDiff: [", b, 'day'", b, 'day'],
  dateTrunc: [", 'week'", 'week'],
  extract: [', /(x)/', /(x)/],
  isIn: [', 1, 2', [1, 2]],
  jsonGet: [", 'x[0]'", 'x[0]'],
  matches: [", 'x'", /x/],
  quantile: [', 0.5', 0.5],
  toZone: [", 'Europe/Oslo'", 'Europe/Oslo'],
};
const OPERATORS = ['and', 'or', 'not', 'between'];
const NAMES = [...Object.keys(FUNCTIONS), ...Object.keys(AGGREGATES)];

test('the methods of Expr are functions and aggregates of the engine', () => {
  const others = Object.getOwnPropertyNames(Expr.prototype).filter((name) => !NAMES.includes(name));
  expect(others.sort()).toEqual(['constructor', 'toJSON', 'toString', 'valueOf']);
});

test.each(NAMES.filter((name) => !OPERATORS.includes(name)))('%s as text is the call in code', (name) => {
  const method = Reflect.get(Expr.prototype, name) as ((...args: unknown[]) => Expr) | undefined;
  const call = method ?? (Reflect.get(strida, name) as (...args: unknown[]) => Expr);
  const others = method ? method.length : (call.length || 3) - 1;
  const [text, ...values] = SETTINGS[name] ?? [', b'.repeat(others), ...Array<Expr>(others).fill(b)];
  const expected = method ? method.apply(a, values) : call(a, ...values);
  expect(parseExpr(`${name}(a${text})`).toJSON()).toEqual(expected.toJSON());
  expect(expected.toJSON()).toMatchObject({ op: name });
});
