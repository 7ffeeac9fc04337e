import { parseIsoTime } from '@strida/core';
import type { ColumnType } from '../types/names.ts';
import { hasClock, hasZone } from '../types/registry.ts';
import { INFINITE_DAYS, INFINITE_MICROS, MICROS_PER_DAY } from '../types/time.ts';

// A year, a month or an hour alone is more likely to be something else.
const FULL_TIME = /^(\d{4}|[+-]\d{6,7})-\d\d-\d\d($|.\d\d:)/;

/** ISO 8601 text or such a word as it is stored, or undefined if it does not fit the type. */
export function storedTime(
  text: string,
  type: ColumnType,
  onRounding: () => void,
): number | bigint | undefined {
  const time = FULL_TIME.test(text) ? parseIsoTime(text) : undefined;
  if (!time) {
    const infinite = hasClock(type) ? INFINITE_MICROS : INFINITE_DAYS;
    return /^[+-]?infinity$/i.test(text) ? (text.startsWith('-') ? -infinite : infinite) : undefined;
  }
  if (time.hasZone && !hasZone(type)) return undefined;
  const { days, seconds, fraction } = time;
  if (!hasClock(type)) return !time.hasClock && days === BigInt.asIntN(32, days) ? Number(days) : undefined;
  if (/[1-9]/.test(fraction.slice(6))) onRounding();
  const value = days * MICROS_PER_DAY + BigInt(1e6 * seconds + Number(fraction.slice(0, 6).padEnd(6, '0')));
  return value === BigInt.asIntN(64, value) ? value : undefined;
}
