// Regular expressions, held to JavaScript's own. The cells that would take a backtracker years show the linear time.
import { expect, test } from 'vitest';
import { col, parseExpr, Table } from '../../dist/index.js';
import { randomOf, type Random } from './random-tables.ts';
import { BLOCKS, randomText, valuesOf } from './text-columns.ts';

const s = col('s');
const LETTERS = [...'aaaabbbAB1 -\néÉſKß東\u2028'];
const ATOMS = String.raw`a a a b b A 1 é k s ß 東 . \d \w \W \s \S [ab] [^a] [a-zé] [^\w\s] \n \x2d`.split(
  ' ',
);
const WIDE_ATOMS = [...ATOMS, '😀', '[😀b]', '[^😀]', '\\ud83d\\ude0e'];
const ASSERTIONS = String.raw`^ $ \b \B (?=a) (?!ab|b) (?<=a|é.) (?<!\w) (?=)`.split(' ');
const REPEATS = ['', '', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,2}?', '{2,}', '{0}'];
const MARKS = "$1 $2 $01 $10 $0 $9 $& $$ $` $' $<n> $<x> $< > $ é -".split(' ');

function randomSource(random: Random, atoms: readonly string[], depth: number): string {
  const element = (): string => {
    const kind = random.integer(0, 9);
    if (kind === 0) return random.pick(ASSERTIONS);
    const isGroup = kind > 6 && depth > 0;
    const atom = isGroup
      ? `(${random.pick(['', '', '?:'])}${randomSource(random, atoms, depth - 1)})`
      : random.pick(atoms);
    return atom + random.pick(REPEATS);
  };
  const alternative = (): string => Array.from({ length: random.integer(0, 3) }, element).join('');
  return Array.from({ length: random.pick([1, 1, 2, 3]) }, alternative).join('|');
}

/** `oracle` is the same pattern as V8 must be given it. */
async function expectJavaScripts(regexp: RegExp, oracle: RegExp, texts: string[], replacement: string) {
  const fresh = (flags = oracle.flags) => new RegExp(oracle, flags);
  const groups = new RegExp(`${oracle.source}|`, oracle.flags).exec('')!.length;
  const numbers = Array.from({ length: groups }, (_, group) => group);
  const result = await Table.fromColumns({ s: texts })
    .withColumns({
      matches: s.matches(regexp),
      replace: s.replace(regexp, replacement),
      replaceAll: s.replaceAll(regexp, replacement),
      ...Object.fromEntries(numbers.map((group) => [group, s.extract(regexp, group)])),
    })
    .collect();
  const expected = texts.map((text) => ({
    s: text,
    matches: fresh().test(text),
    replace: text.replace(fresh(), replacement),
    replaceAll: text.replaceAll(fresh(`${oracle.flags.replace('g', '')}g`), replacement),
    ...Object.fromEntries(numbers.map((group) => [group, fresh().exec(text)?.[group] ?? null])),
  }));
  expect(result.toRows(), `${regexp} with ${replacement}`).toEqual(expected);
}

test.each(BLOCKS)('random patterns match, extract and replace as in JavaScript, block %i', async (block) => {
  for (let seed = block * 100; seed < (block + 1) * 100; seed++) {
    const random = randomOf(seed);
    const isWide = seed % 2 === 0;
    let source = randomSource(random, isWide ? WIDE_ATOMS : ATOMS, 2);
    if (seed % 3 === 0) source = source.replace(/\((?!\?)/, '(?<n>');
    // A back-reference sends the pattern to V8.
    if (seed % 10 < 2) source = `(a?)(?:${source})\\1`;
    const flags = [...'gimsyu'].filter(() => random.fraction() < 0.25).join('');
    const folds = flags.includes('i') && !flags.includes('u') && (isWide || seed % 10 < 2);
    const regexp = new RegExp(source, folds ? `${flags}u` : flags);
    // V8 finds empty matches inside a surrogate pair, where no character starts.
    const oracle = isWide ? new RegExp(`(?=[^]|$)(?:${source})`, `${flags.replace('u', '')}u`) : regexp;
    const letters = isWide ? [...LETTERS, '😀', '😎'] : LETTERS;
    const texts = Array.from({ length: 30 }, (_, row) =>
      randomText(random, row % 3 ? letters : ['a', 'a', 'b'], 9),
    );
    await expectJavaScripts(regexp, oracle, texts, randomText(random, MARKS, 4));
  }
});

test.each(BLOCKS)('a match is the same once the matcher notes where it has been, block %i', async (block) => {
  for (let seed = block * 100; seed < (block + 1) * 100; seed++) {
    const random = randomOf(seed);
    // The first alternative never matches, and uses up the steps that are allowed without notes.
    const regexp = new RegExp(`(?:|){8}!|${randomSource(random, ['a', 'a', 'b', '.', 'é'], 2)}`);
    const texts = Array.from({ length: 20 }, () => randomText(random, [...'aaabé'], 9));
    await expectJavaScripts(regexp, regexp, texts, '<$1|$&>');
  }
});

test.each([
  ...String.raw`[\w-.]+ a{ \-\/ \p{L} \101\8 \c ] (\d)(?=(\d{3})+$) (?<!\d+)a`
    .split(' ')
    .map((source) => new RegExp(source)),
  /\p{Lu}\P{L}/u,
  /\p{Script=Han}+|\u{e9}/iu,
  new RegExp(String.raw`[\p{L}--[a-z]]+`, 'v'),
  new RegExp(String.raw`[\q{ab|1}]`, 'v'),
  /(?:a{200}){200}|b/,
])('%s means what it does in JavaScript', (regexp) =>
  expectJavaScripts(
    regexp,
    regexp,
    ['a-b.c', 'a{]', '-/', 'p{L}', 'A8', '\\c', '1234567', 'É1 東京', 'ab1a'],
    '[$&]',
  ),
);

test('a group may be named, a string is a source, and null gives null', async () => {
  const columns = { s: ['SKU-12', 'é😀', null] };
  expect(await valuesOf(s.extract(/-(?<id>\d+)/, 'id'), columns)).toEqual(['12', null, null]);
  expect(await valuesOf(s.extract(/(?<id>\d)(?!\1)/, 'id'), columns)).toEqual(['1', null, null]);
  expect(await valuesOf(s.extract('^\\p{Ll}(.)$'), columns)).toEqual([null, '😀', null]);
  expect(await valuesOf(s.matches('\\-\\d'), columns)).toEqual([true, false, null]);
  expect(await valuesOf(s.replace(/(.)\1|😀/, '!'), columns)).toEqual(['SKU-12', 'é!', null]);
});

test('a replacement from a column is put in as it is', async () => {
  const columns = { s: ['aa', 'aa'], price: ['$1 $$', null] };
  for (const pattern of ['aa', /(a)a/, /(a)\1/])
    expect(await valuesOf(s.replace(pattern, col('price')), columns)).toEqual(['$1 $$', null]);
});

test.each([/(a+)+$/, /(a|a)*b/, /(a*)*b/, /a*a*a*a*b/, /(?:a?){30}a{30}b/, /(.*?,){3}|a+?b/, /\w+\s*$/])(
  '%s takes linear time',
  async (regexp) => {
    expect(await valuesOf(s.matches(regexp), { s: [`${'a'.repeat(300_000)}!`] })).toEqual([false]);
  },
);

test('replacing every match takes linear time, though each search looks to the end', async () => {
  const [replaced] = await valuesOf(s.replaceAll(/a*b|a/g, 'x'), { s: ['a'.repeat(1_000_000)] });
  expect(replaced === 'x'.repeat(1_000_000)).toBe(true);
});

test.each([
  ['(a+)+\\1$', /back-reference/],
  ['(?=(a+)+$)', /look-around/],
  ['(a{1000}){1000}', /more than 10000 parts/],
  [`${'('.repeat(3000)}${')'.repeat(3000)}`, /nested/],
  [`[${'a'.repeat(50_000)}]`, /more than 50000 characters/],
  ['(a', /"\(a" is wrong. Unterminated group/],
  ['[\\ud800-\\udbff]', /half of a surrogate pair/],
])('pattern %# is refused as text', (source, message) => {
  expect(() => s.matches(source)).toThrow(message);
  expect(() => parseExpr(`replace(s, /${source}/, '')`)).toThrow(message);
});

test('a group that the pattern lacks, and a pattern that is a column, are refused', async () => {
  await expect(valuesOf(s.extract(/\d+/), { s: ['1'] })).rejects.toThrow(/no group 1.*group 0/);
  await expect(valuesOf(s.extract(/(a)/, 'id'), { s: ['1'] })).rejects.toThrow(/no group "id"/);
  expect(() => s.matches(s as never)).toThrow(/must be a RegExp or a string/);
});

test('a pattern is shown as it is written', () => {
  const code = s.extract(/^(\d+)\//i);
  expect(String(code)).toBe('col("s").extract(/^(\\d+)\\//i, 1)');
  expect(
    Table.fromColumns({ s: ['1'] })
      .withColumns({ code })
      .explain(),
  ).toContain(String(code));
});

test('the workers run patterns too', async () => {
  const texts = Array.from({ length: 300_000 }, (_, row) => `É ${row}${row % 7}`);
  const patterns = [/^é (\d+)3$/i, /(\d)\1/];
  const result = await Table.fromColumns({ s: texts })
    .withColumns({ 0: s.extract(patterns[0]), 1: s.extract(patterns[1]) })
    .collect({ threads: 2 });
  patterns.forEach((regexp, name) =>
    expect(
      result
        .column(`${name as 0 | 1}`)
        .toArray()
        .join(),
    ).toBe(texts.map((text) => regexp.exec(text)?.[1]).join()),
  );
});
