import { shown, StridaError, typeMismatch } from '@strida/runtime';
import { convertTicks, NAT, parseDatetime, unitNeeded } from './datetime.ts';
import type { Dtype } from './dtype.ts';
import { shortestFloatText } from './float-text.ts';
import { floatOfText, integerOfText } from './number-text.ts';

export function cannotStore(value: unknown, type: Dtype, remedy: string = ''): StridaError {
  return typeMismatch(`Cannot store ${shown(value)} as ${type.toString()}. ${remedy}`.trim());
}

export function outOfRange(value: unknown, type: Dtype): StridaError {
  return new StridaError('OUT_OF_RANGE', `${shown(value)} does not fit ${type.name}. Use a wider dtype.`);
}

const KEEP_GAPS = 'Use a float dtype and NaN, or a table column, whose mask keeps it integer.';

/** A whole number of any size; a float is truncated. */
export function toInteger(value: unknown, type: Dtype): number | bigint {
  if (typeof value === 'number' && Number.isFinite(value)) return Math.trunc(value);
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  const spelt = typeof value === 'string' ? integerOfText(value.trim()) : undefined;
  if (spelt !== undefined) return spelt;
  if (value === null || Number.isNaN(value))
    throw cannotStore(value, type, `An integer array has no missing value. ${KEEP_GAPS}`);
  if (typeof value === 'number') throw outOfRange(value, type);
  throw cannotStore(value, type, 'It is not a whole number.');
}

export function toFloat(value: unknown, type: Dtype): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint' || typeof value === 'boolean') return Number(value);
  if (value === null) return NaN;
  const spelt = typeof value === 'string' ? floatOfText(value.trim()) : undefined;
  if (spelt !== undefined) return spelt;
  throw cannotStore(value, type, 'It is not a number.');
}

export function toBoolean(value: unknown, type: Dtype): boolean {
  if (typeof value === 'number') return value !== 0;
  if (typeof value === 'boolean' || typeof value === 'bigint' || typeof value === 'string')
    return Boolean(value);
  throw cannotStore(value, type, value === null ? 'A table column has a mask for missing values.' : '');
}

export function toText(value: unknown, type: Dtype): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  if (typeof value === 'number') return shortestFloatText(value, 8);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString().slice(0, -1);
  if (value instanceof Uint8Array && type.kind === 'S') return Buffer.from(value).toString('latin1');
  throw cannotStore(value, type, value === null ? 'A table column has a mask for missing values.' : '');
}

export function toTicks(value: unknown, type: Dtype): bigint {
  if (value === null) return NAT;
  if (typeof value === 'string') return parseDatetime(value, type.unit);
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? NAT : convertTicks(BigInt(value.getTime()), 'ms', type.unit);
  if (typeof value !== 'bigint' && !Number.isInteger(value))
    throw cannotStore(value, type, 'Give a Date, ISO 8601 text, a whole count of the unit, or null.');
  const ticks = BigInt(value as number | bigint);
  if (ticks < NAT || ticks >= -NAT) throw outOfRange(value, type);
  if (type.unit === '' && ticks !== NAT) throw unitNeeded();
  return ticks;
}
