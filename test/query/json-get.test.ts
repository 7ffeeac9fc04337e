import { expect, test } from 'vitest';
import { col } from '../../dist/index.js';
import { randomOf, type Random } from './random-tables.ts';
import { BLOCKS, randomText, valuesOf } from './text-columns.ts';

const s = col('s');

test.each([
  ['{"a":{"b":[7,8]}}', 'a.b[1]', '8'],
  ['{"a":{"b":[7,8]}}', '$.a', '{"b":[7,8]}'],
  [' [ 1 , { "a" : [ ] } ] ', '[1]', '{ "a" : [ ] }'],
  ['{"a":12345678901234567890.10e+2}', 'a', '12345678901234567890.10e+2'],
  ['{"a":"\\u00e9\\ud83d\\ude00\\n\\"\\/"}', 'a', 'é😀\n"/'],
  ['{"\\u0061.b":false}', '["a.b"]', 'false'],
  ['{"$ref":"","first name":1}', '$ref', ''],
  ['{"first name":1}', 'first name', '1'],
  ['"null"', '$', 'null'],
  ['{"a":null}', 'a', null],
  ['{"a":{"b":1},"a":{}}', 'a.b', null],
  ['{"0":1}', '[0]', null],
  ['[1]', '0', null],
  ['{"a":"text"}', 'a.length', null],
  [null, 'a', null],
])('in %s, the path %s gives %j', async (json, path, value) => {
  expect(await valuesOf(s.jsonGet(path), { s: [json] })).toEqual([value]);
});

test.each(['', 'tea', '{"a":1', '{"a":1,}', '{"a":1} 2', '{"a":"\\ud83d"}', '['.repeat(100_000)])(
  'text %# is a bad value, or null on request',
  async (text) => {
    const columns = { s: ['{"a":1}', text] };
    await expect(valuesOf(s.jsonGet('a'), columns)).rejects.toMatchObject({
      code: 'TYPE_MISMATCH',
      message: expect.stringMatching(/^Column "s", row 1: .* is not well-formed JSON.*onError: 'null'/),
    });
    expect(await valuesOf(s.jsonGet('a', { onError: 'null' }), columns)).toEqual(['1', null]);
  },
);

test.each(['', 'a.', 'a..b', 'a[', 'a[-1]', 'a[b]', 'a[0]b'])('%j is no path', (path) => {
  expect(() => s.jsonGet(path)).toThrow(/must be a path such as/);
});

const stepInto = (value: never, step: string | number) =>
  typeof value === 'object' && Array.isArray(value) === (typeof step === 'number') ? value?.[step] : null;

function randomJson(random: Random, depth: number): string {
  const some = (item: () => string): string =>
    Array.from({ length: random.integer(0, 3) }, item).join(random.pick([',', ' ,\n']));
  const value = (): string => randomJson(random, depth - 1);
  const kind = depth > 0 ? random.integer(0, 4) : random.integer(3, 4);
  if (kind < 2) return `{${some(() => `"${random.pick(['a', 'a', 'é', '\\u00E9', 'ab'])}": ${value()}`)}}`;
  if (kind === 2) return `[${some(value)}]`;
  if (kind === 3)
    return `"${randomText(random, String.raw`x 東 \" \\ \b \f \r \t \u0000 \u20ac } ,`.split(' '), 4)}"`;
  return random.pick(['0', '-0.5', '12E-3', 'true', 'false', 'null']);
}

test.each(BLOCKS)(
  'random JSON, some of it damaged, is read as JSON.parse reads it, block %i',
  async (block) => {
    const random = randomOf(block);
    const texts = Array.from({ length: 3000 }, (_, row) => {
      const json = randomJson(random, 3);
      const at = random.integer(0, json.length);
      return row % 2
        ? json
        : json.slice(0, at) +
            randomText(random, [...'{}[]",:\\0-.e \t'], 1) +
            json.slice(at + random.integer(0, 1));
    });
    for (const steps of [[], ['a'], ['é'], [1], ['a', 0], [0, 'a'], ['a', 'a']]) {
      const path = `$${steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')}`;
      const expected = texts.map((text) => {
        try {
          return steps.reduce(stepInto, JSON.parse(text)) ?? null;
        } catch {
          return null;
        }
      });
      const found = await valuesOf(s.jsonGet(path, { onError: 'null' }), { s: texts });
      const isText = (row: number): boolean => expected[row] === null || typeof expected[row] === 'string';
      expect(found.map((text, row) => (isText(row) ? text : JSON.parse(text as string)))).toEqual(expected);
    }
  },
);
