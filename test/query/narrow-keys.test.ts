// Keys that span few values are grouped without a hash. These lie at the edges of that.
import { expect, test } from 'vitest';
import { col, type ColumnType } from '../../dist/index.js';
import { expectTable, randomOf, toTable, type Plain } from './random-tables.ts';
import * as reference from './reference-operators.ts';

type Key = [ColumnType, readonly (string | number | bigint | boolean | null)[]];

const padded = (prefix: string, digits: number): string[] =>
  Array.from({ length: 300 }, (_, id) => prefix + String(7 * id).padStart(digits, '0'));

const KEYS: Record<string, Key> = {
  lowest: ['int32', [-(2 ** 31), 1 - 2 ** 31, 40 - 2 ** 31]],
  highest: ['int32', [2 ** 31 - 1, 2 ** 31 - 9, null]],
  bothEnds: ['int32', [-(2 ** 31), 0, 2 ** 31 - 1]],
  sparse: ['int32', [-5, 1_000_000, 70_000_000]],
  unsigned: ['uint32', [2 ** 32 - 1, 0, 1]],
  bytes: ['int8', [-128, 127, -1, 0, null]],
  flags: ['bool', [true, false, null]],
  acrossWords: ['int64', [2n ** 32n - 2n, 2n ** 32n, 2n ** 32n + 3n]],
  sameLowWord: ['int64', [5n, 2n ** 32n + 5n, 5n - 2n ** 63n]],
  huge: ['uint64', [2n ** 64n - 1n, 2n ** 64n - 4n]],
  codes: ['string', [...padded('SKU-', 11), null]],
  lastByte: ['string', ['fifteen bytes a', 'fifteen bytes b', 'fifteen bytes ']],
  tooLong: ['string', ['sixteen bytes: a', 'sixteen bytes: b', '']],
  prefixes: ['string', ['', 'a', 'a\0', '\0', 'é', null]],
  eightPlaces: ['string', ['aaaaaaaa', 'bbbbbbbb', 'aaaaaaab', 'baaaaaaa']],
  ninePlaces: ['string', ['aaaaaaaaa', 'bbbbbbbbb', 'aaaaaaaab']],
  nothing: ['string', [null]],
};
const NAMES = Object.keys(KEYS);

// The first rows hold one value a column, so that they say nothing of the others.
const random = randomOf(5);
const plain = {
  types: { ...Object.fromEntries(NAMES.map((name) => [name, KEYS[name][0]])), row: 'int32' },
  rows: Array.from({ length: 3003 }, (_, row) => ({
    ...Object.fromEntries(
      Object.entries(KEYS).map(([name, [, values]]) => [
        name,
        values[row < 600 ? 0 : random.integer(0, values.length - 1)],
      ]),
    ),
    row,
  })),
} as Plain;
const table = toTable(plain);

test.each(NAMES)('groups by %s match the reference, alone and beside each other key', async (name) => {
  for (const keys of [[name], ...NAMES.filter((other) => other !== name).map((other) => [name, other])]) {
    const grouped = await table
      .groupBy(keys)
      .agg({ sum: col('row').sum() })
      .collect();
    expectTable(grouped, reference.groupBy(plain, keys, { sum: ['sum', 'row'] }), keys.join());
  }
});

test('the least and greatest integers keep the ends of their range, and a group of nulls has none', async () => {
  const rows = [2 ** 31 - 1, null, -(2 ** 31)].map((value, key) => ({ key, value }));
  const extremes = await toTable({ types: { key: 'int32', value: 'int32' }, rows })
    .groupBy('key')
    .agg({ value: col('value').min(), greatest: col('value').max() })
    .collect();
  expect(extremes.toRows()).toEqual(rows.map((row) => ({ ...row, greatest: row.value })));
});
