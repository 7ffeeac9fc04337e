import type { ColumnType } from './column-types.ts';

export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000n;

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
