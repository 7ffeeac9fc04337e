import { expect, test } from 'vitest';
import { AGGREGATES, FUNCTIONS } from '@strida/engine';
import { col, count, Expr, lit, when } from '../src/expr/expr.ts';
import { parseExpr } from '../src/expr/parse-expr.ts';

const [a, b, c] = [col('a'), col('b'), col('c')];

test.each([
  ['a > 15', a.gt(15)],
  ['a=1 OR b<>2 And not c<=-3.5e1', a.eq(1).or(b.ne(2).and(c.le(-35).not()))],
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

test('every function and aggregate of the engine can be called by its name', () => {
  const keywords = ['and', 'or', 'not', 'between'];
  const names = [...Object.keys(FUNCTIONS), ...Object.keys(AGGREGATES)].filter(
    (name) => !keywords.includes(name),
  );
  for (const name of names) {
    const others = name === 'when' ? 2 : ((Reflect.get(Expr.prototype, name) as () => void)?.length ?? 1);
    const text = name === 'cast' ? 'cast(a as int8)' : `${name}(a${', 1'.repeat(others)})`;
    expect(parseExpr(text).toJSON(), text).toMatchObject({ op: name });
  }
});
