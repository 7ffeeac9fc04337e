import { isDate } from 'node:util/types';
import type { DataType, Stored } from './data-type.ts';
import type { ColumnType } from './names.ts';

export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000n;
// PostgreSQL and DuckDB write an infinite time as the greatest count, and as its negative or the least.
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_MICROS = 2n ** 63n - 1n;

function infinityWord(stored: Stored, infinite: number | bigint): string | undefined {
  return (stored as number) >= infinite
    ? 'infinity'
    : (stored as number) <= -infinite
      ? '-infinity'
      : undefined;
}

const millisOf = (value: unknown): number => (isDate(value) ? value.getTime() : NaN);

/** Rounds down, so that an instant before 1970 stays in its own second. */
function floorToMillis(micros: bigint): number {
  const millis = micros / 1000n;
  return Number(micros < 0n && millis * 1000n !== micros ? millis - 1n : millis);
}

function formatDate(days: number): string {
  const date = new Date(days * MILLIS_PER_DAY);
  return Number.isNaN(date.getTime()) ? `${days} days` : date.toISOString().slice(0, -14);
}

/** ISO 8601 without a zone, with as many groups of three decimals as the value needs. */
function formatTimestamp(micros: bigint): string {
  const date = new Date(floorToMillis(micros));
  if (Number.isNaN(date.getTime())) return `${micros} µs`;
  const rest = String(((micros % 1000n) + 1000n) % 1000n).padStart(3, '0');
  return `${date.toISOString().slice(0, -1)}${rest}`.replace(/(\.000)?000$/, '');
}

const TIME = {
  family: 'time',
  layout: 'elements',
  order: 'signed',
  castsWith: ({ family }) => family === 'time' || family === 'integer' || family === 'text',
} satisfies Partial<DataType>;

/** Days since 1970. */
export const DATE: DataType = {
  ...TIME,
  name: 'date',
  Values: Int32Array,
  dtype: 'M8[D]',
  holds: 'valid Dates at midnight UTC',
  store: (value) => (millisOf(value) % MILLIS_PER_DAY === 0 ? millisOf(value) / MILLIS_PER_DAY : undefined),
  reader:
    ({ values }) =>
    (row) =>
      new Date((values[row] as number) * MILLIS_PER_DAY),
  format: (days) => infinityWord(days, INFINITE_DAYS) ?? formatDate(days as number),
  parse: (parsers, ...cells) => parsers.parseDates(...cells),
};

/** Microseconds since 1970. */
export function timestampType(name: ColumnType, hasZone: boolean, aliases?: readonly string[]): DataType {
  return {
    ...TIME,
    name,
    aliases,
    Values: BigInt64Array,
    hasClock: true,
    hasZone,
    dtype: 'M8[us]',
    holds: 'valid Dates',
    store: (value) => (Number.isNaN(millisOf(value)) ? undefined : BigInt(millisOf(value)) * 1000n),
    reader:
      ({ values }) =>
      (row) =>
        new Date(floorToMillis(values[row] as bigint)),
    format: (micros) =>
      infinityWord(micros, INFINITE_MICROS) ?? formatTimestamp(micros as bigint) + (hasZone ? 'Z' : ''),
    parse: (parsers, ...cells) => parsers.parseTimestamps(...cells, hasZone),
    commonWith: (other) => (other.family === 'time' && !other.hasZone ? name : undefined),
  };
}
