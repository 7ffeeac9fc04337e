import { expect } from 'vitest';
import { seededRandom } from '../../bench/harness/random.js';
import { Table, type ColumnType } from '../../dist/index.js';
import {
  Cents,
  MONEY,
  outward,
  Approximate,
  asInteger,
  isInteger,
  rangeOf,
  TYPES,
} from './reference-values.ts';
import type { Row, Types, Value } from './reference-values.ts';

export interface Random {
  fraction(): number;
  integer(low: number, high: number): number;
  pick<Item>(items: readonly Item[]): Item;
}

/** A table as the reference holds it. */
export interface Plain {
  types: Types;
  rows: Row[];
}

export function randomOf(seed: number): Random {
  const random = seededRandom(seed);
  // The first draws from neighbouring seeds are alike.
  for (let draw = 0; draw < 16; draw++) random.fraction();
  return random;
}

const FLOATS = [NaN, -0, 0, Infinity, -Infinity, 0.1, -2.5, 2 ** 31, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64];
const TEXTS = [
  '',
  'a',
  'A',
  'ab',
  'a\0',
  ' a ',
  'é',
  'Éa',
  'Zürich',
  '東京',
  '\uff5e',
  '👍',
  'a👍b',
  '__proto__',
];
// Alike in their first bytes, for comparisons and hashes that look at a prefix.
const LONG_TEXTS = ['1234567', '12345678', '123456789', 'a long common start, 1', 'a long common start, 2'];
// Alike in one of their halves.
const CENTS = [2n ** 63n, 2n ** 64n, 2n ** 64n + 1n, -(2n ** 64n), 2n ** 64n - 1n, 10n ** 30n - 1n];
const DAYS = [-719_162, -1, 0, 59, 11_016, 19_782, 19_783, 2_932_896];
const DAY_MS = 86_400_000;

/** Mostly from a few values, so that keys meet; an `extreme` share from the type's edges. */
export function randomValue(random: Random, type: ColumnType, extreme = 0.2): NonNullable<Value> {
  const edge = random.fraction() < extreme;
  if (isInteger(type)) {
    const [min, max] = rangeOf(type);
    const edges = [min, min + 1n, max - 1n, max, max / 2n + 1n, max > 2 ** 53 ? 2n ** 53n + 1n : 100n];
    return asInteger(edge ? random.pick(edges) : BigInt(random.integer(min < 0 ? -4 : 0, 7)), type);
  }
  if (type === MONEY) return new Cents(edge ? random.pick(CENTS) : BigInt(random.integer(-4, 7)));
  if (type === 'bool') return random.fraction() < 0.5;
  if (type === 'string') return random.pick(edge ? LONG_TEXTS : TEXTS);
  if (type === 'date') return new Date(random.pick(DAYS) * DAY_MS);
  if (type.startsWith('time')) return new Date(random.pick(DAYS) * DAY_MS + random.pick([0, 1, DAY_MS - 1]));
  const float = edge ? random.pick(FLOATS) : random.integer(-8, 14) / 2;
  return type === 'float32' ? Math.fround(float) : float;
}

/** One column of each type, named after it. Some have no nulls, and some nothing else. */
export function randomPlain(random: Random, length: number): Plain {
  const rows: Row[] = Array.from({ length }, () => ({}));
  for (const type of TYPES) {
    const [nulls, extreme] = [random.pick([0, 0, 0.1, 0.1, 0.3, 0.6, 1]), random.pick([0, 0.05, 0.4])];
    for (const row of rows) row[type] = random.fraction() < nulls ? null : randomValue(random, type, extreme);
  }
  return { types: Object.fromEntries(TYPES.map((type) => [type, type])), rows };
}

export function toTable({ types, rows }: Plain): Table {
  const columns = Object.keys(types).map((name) => [name, rows.map((row) => outward(row[name]))]);
  return Table.fromColumns(Object.fromEntries(columns), { schema: types });
}

/** The same rows in batches of `size`, which start in the middle of their buffers and bitmaps. */
export function inBatches(table: Table, size: number): Table {
  const length = Math.max(1, Math.ceil(table.numRows / size));
  return Table.concat(Array.from({ length }, (_, at) => table.slice(at * size, (at + 1) * size)));
}

function isSame(actual: unknown, expected: Row[string], signedZero: boolean): boolean {
  if (expected instanceof Date) return actual instanceof Date && +actual === +expected;
  if (!(expected instanceof Approximate))
    return Object.is(actual, outward(expected)) || (!signedZero && actual === expected);
  const { value, slack } = expected;
  if (!Number.isFinite(value)) return Object.is(actual, value);
  return typeof actual === 'number' && Math.abs(actual - value) <= slack;
}

/** Compares names, types and every cell. Which of -0 and 0 stands for both in a group is left open. */
export function expectTable(table: Table, { types, rows }: Plain, label: string, signedZero = false): void {
  expect(Object.entries(table.schema), label).toEqual(Object.entries(types));
  expect(table.numRows, label).toBe(rows.length);
  for (const name of Object.keys(types)) {
    const cells = table.column(name).toArray();
    const at = rows.findIndex((row, index) => !isSame(cells[index], row[name], signedZero));
    if (at >= 0) expect(cells[at], `${label}: column ${name}, row ${at}`).toBe(rows[at][name]);
    expect(table.column(name).nullCount, label).toBe(cells.filter((cell) => cell === null).length);
  }
}
