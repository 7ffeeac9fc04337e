// The functions of text, held to JavaScript's methods on arrays of code points.
import { expect, test } from 'vitest';
import { col, concat, lit, Table, when, type Expr } from '../../dist/index.js';
import { randomOf } from './random-tables.ts';
import { BLOCKS, randomText, valuesOf } from './text-columns.ts';

const [s, t, i, j] = ['s', 't', 'i', 'j'].map(col);
const LETTERS = [...'aaab,é東😀 \u00a0'];

const fillOf = (text: string, length: number, fill: string): string =>
  [...fill.repeat(30)].slice(0, Math.max(0, length - [...text].length)).join('');
const partsOf = (text: string, separator: string): string[] =>
  separator ? text.split(separator) : [...text];

const CALLS: [Expr, (s: string, t: string, i: number, j: number) => unknown][] = [
  [s.slice(i, j), (s, _, i, j) => [...s].slice(i, j).join('')],
  [s.slice(i), (s, _, i) => [...s].slice(i).join('')],
  [s.splitPart(t, i), (s, t, i) => partsOf(s, t).at(i) ?? null],
  [s.padStart(j, t), (s, t, _, j) => fillOf(s, j, t) + s],
  [s.padEnd(j, t), (s, t, _, j) => s + fillOf(s, j, t)],
  [s.padStart(5), (s) => fillOf(s, 5, ' ') + s],
  [s.contains(t), (s, t) => s.includes(t)],
  [s.replace(t, "[$`$&$1$$$']"), (s, t) => s.replace(t, "[$`$&$1$$$']")],
  [s.replaceAll(t, '$&·'), (s, t) => (t ? s.replaceAll(t, '$&·') : s.replaceAll(/(?:)/gu, '·'))],
  [concat(s, '-', i, t), (s, t, i) => `${s}-${i}${t}`],
];

test.each(BLOCKS)("random texts give what JavaScript's methods give, block %i", async (block) => {
  const random = randomOf(block);
  const rows = Array.from({ length: 2000 }, (_, row) => ({
    s: row % 17 ? randomText(random, LETTERS, row % 5 ? 8 : 40) : null,
    t: randomText(random, LETTERS, 2),
    i: random.integer(-5, 5),
    j: random.integer(-5, 20),
  }));
  for (const [result, reference] of CALLS) {
    const table = await Table.fromRows(rows).withColumns({ result }).collect();
    expect(table.column('result').toArray(), String(result)).toEqual(
      rows.map(({ s, t, i, j }) => (s === null ? null : reference(s, t, i, j))),
    );
  }
});

test("trimming drops just JavaScript's white space", async () => {
  const points = Array.from({ length: 0x10100 }, (_, point) => String.fromCodePoint(point).toWellFormed());
  const texts = points.flatMap((point) => [`${point} a${point}`, point]);
  for (const name of ['trim', 'trimStart', 'trimEnd'] as const) {
    const trimmed = await valuesOf(s[name](), { s: texts });
    expect(texts.filter((text, row) => trimmed[row] !== text[name]())).toEqual([]);
  }
});

test('an index past either end is clamped, and null in any argument gives null', async () => {
  const columns = { s: ['a,b'] };
  const cases: [Expr, unknown][] = [
    [s.slice(-(2 ** 40), 2 ** 40), 'a,b'],
    [s.splitPart(',', 2 ** 32), null],
    [s.splitPart('', 2 ** 32), null],
    [s.splitPart(',', -(2 ** 32)), null],
    [s.padEnd(-(2 ** 40)), 'a,b'],
    [s.padEnd(2 ** 40, ''), 'a,b'],
    [s.slice(0, s.length().sub(1)), 'a,'],
    [s.slice(lit(null)), null],
    [s.replace('x', lit(null)), null],
    [concat(s, null), null],
  ];
  for (const [expr, value] of cases) expect(await valuesOf(expr, columns), String(expr)).toEqual([value]);
  await expect(valuesOf(s.slice(1.5), columns)).rejects.toThrow(
    'slice needs a whole number, not the value 1.5',
  );
});

test('concat writes other types as a cast does', async () => {
  const joined = concat(s, 1.5, true, 2n ** 60n, lit('2024-03-04').cast('date'));
  expect(await valuesOf(joined, { s: ['é'] })).toEqual(['é1.5true11529215046068469762024-03-04']);
  expect(String(concat(s, '-'))).toBe('concat(col("s"), "-")');
  expect(() => Reflect.apply(concat, undefined, [])).toThrow(/concat needs/);
});

test.each(BLOCKS)('a long part is found among its near misses, block %i', async (block) => {
  const random = randomOf(block);
  const rows = Array.from({ length: 3000 }, () => {
    const unit = `a${randomText(random, ['a', 'b', 'c'], 5)}`;
    const pieces = [unit, unit.repeat(7), unit.repeat(40), 'a', 'b'];
    const part = unit.repeat(random.integer(8, 40)) + randomText(random, pieces, 3);
    return { s: randomText(random, [...pieces, part, part.slice(1), part.slice(0, -1)], 8), t: part };
  });
  const replaced = await Table.fromRows(rows)
    .withColumns({ s: s.replaceAll(t, '!') })
    .collect();
  expect(replaced.column('s').toArray()).toEqual(rows.map(({ s, t }) => s.replaceAll(t, '!')));
});

test('a search takes linear time', async () => {
  const columns = { s: ['a'.repeat(8_000_000)] };
  const part = `${'a'.repeat(1_000_000)}b${'a'.repeat(1_000_000)}`;
  expect(await valuesOf(s.contains(part), columns)).toEqual([false]);
  expect(await valuesOf(s.splitPart(part, 1), columns)).toEqual([null]);
  expect(await valuesOf(s.replaceAll(part, '').length(), columns)).toEqual([8_000_000]);
});

test('a result past the limit is refused before it is made, unless its row is not wanted', async () => {
  const columns = { s: ['', 'a'.repeat(100_000)] };
  const huge = [
    s.padStart(2 ** 40),
    s.replaceAll('a', s),
    s.replaceAll(/a/g, "$'"),
    s.replaceAll(/(a)\1/g, s),
  ];
  for (const expr of huge) {
    await expect(valuesOf(expr, columns)).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/^Column "s", row \d: \w+ would make more than 256 MB/),
    });
  }
  expect(await valuesOf(when(s.eq('b'), huge[0], 'c'), columns)).toEqual(['c', 'c']);
  const many = { s: Array<string>(1000).fill('a') };
  await expect(valuesOf(s.padEnd(1e8), many)).rejects.toThrow(/more than 2 GB/);
});
