import { parseIsoTime } from '@strida/core';
import type { ColumnType } from './column-types.ts';

export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000n;

// PostgreSQL and DuckDB write an infinite time as the greatest count, and as its negative or the least.
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_MICROS = 2n ** 63n - 1n;
// A year, a month or an hour alone is more likely to be something else.
const FULL_TIME = /^(\d{4}|[+-]\d{6,7})-\d\d-\d\d($|.\d\d:)/;

/** The word for a stored time that is infinite. */
export function infinityWord(stored: number | bigint): string | undefined {
  const infinite = typeof stored === 'number' ? INFINITE_DAYS : INFINITE_MICROS;
  return stored >= infinite ? 'infinity' : stored <= -infinite ? '-infinity' : undefined;
}

/** ISO 8601 text or such a word as it is stored, or undefined if it does not fit the type. */
export function storedTime(
  text: string,
  type: ColumnType,
  onRounding: () => void,
): number | bigint | undefined {
  const time = FULL_TIME.test(text) ? parseIsoTime(text) : undefined;
  if (!time) {
    const infinite = type === 'date' ? INFINITE_DAYS : INFINITE_MICROS;
    return /^[+-]?infinity$/i.test(text) ? (text.startsWith('-') ? -infinite : infinite) : undefined;
  }
  if (time.hasZone && type !== 'timestamptz') return undefined;
  const { days, seconds, fraction } = time;
  if (type === 'date') return !time.hasClock && days === BigInt.asIntN(32, days) ? Number(days) : undefined;
  if (/[1-9]/.test(fraction.slice(6))) onRounding();
  const value = days * MICROS_PER_DAY + BigInt(1e6 * seconds + Number(fraction.slice(0, 6).padEnd(6, '0')));
  return value === BigInt.asIntN(64, value) ? value : undefined;
}

/** NumPy's name for what a time type counts. */
export const unitOf = (type: ColumnType): string => (type === 'date' ? 'D' : 'us');

/** Rounds down, so that an instant before 1970 stays in its own second. */
export function floorToMillis(micros: bigint): number {
  const millis = micros / 1000n;
  return Number(micros < 0n && millis * 1000n !== micros ? millis - 1n : millis);
}

export function formatDate(days: number): string {
  const date = new Date(days * MILLIS_PER_DAY);
  return Number.isNaN(date.getTime()) ? `${days} days` : date.toISOString().slice(0, -14);
}

/** ISO 8601 without a zone, with as many groups of three decimals as the value needs. */
export function formatTimestamp(micros: bigint): string {
  const date = new Date(floorToMillis(micros));
  if (Number.isNaN(date.getTime())) return `${micros} µs`;
  const rest = String(((micros % 1000n) + 1000n) % 1000n).padStart(3, '0');
  return `${date.toISOString().slice(0, -1)}${rest}`.replace(/(\.000)?000$/, '');
}
