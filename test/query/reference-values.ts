// What the manual says about single values, written as plainly as it can be, with bigints for exactness.
import type { ColumnType } from '../../dist/index.js';

export type Value = null | boolean | number | bigint | string | Date | Cents;
export type Row = Record<string, Value | Approximate>;
export type Types = Record<string, ColumnType>;

/** A float that depends on the order of additions, and how far off it may be. */
export class Approximate {
  readonly value: number;
  readonly slack: number;
  constructor(value: number, slack: number) {
    this.value = value;
    this.slack = slack;
  }
}

export function decimalText(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

/** A value of the type `MONEY`. Like a Date, it is ordered by its `valueOf`. */
export class Cents {
  readonly count: bigint;

  constructor(count: bigint) {
    this.count = count;
  }

  valueOf(): bigint {
    return this.count;
  }
}

/** A value as strida takes and gives it. */
export function outward(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(outward);
  return value instanceof Cents ? decimalText(value.count, 2) : value;
}

/** Thrown where the engine must raise an error. Its message is the code. */
export class Fault extends Error {}

export const INTEGERS = ['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'] as const;
export const NUMBERS = [...INTEGERS, 'float32', 'float64'] as const;
export const TIMES = ['date', 'timestamp', 'timestamptz'] as const;
export const MONEY = 'decimal(30,2)';
export const TYPES = [...NUMBERS, ...TIMES, MONEY, 'bool', 'string'] as const;

export const isInteger = (type: ColumnType): boolean => type.includes('int');
export const isNumber = (type: ColumnType): boolean => isInteger(type) || type.startsWith('float');
const bitsOf = (type: ColumnType): number => Number(/\d+/.exec(type)![0]);

export function rangeOf(type: ColumnType): [bigint, bigint] {
  const size = 1n << BigInt(bitsOf(type));
  return type.startsWith('u') ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n];
}

export function asInteger(whole: bigint, type: ColumnType, code = 'OVERFLOW'): number | bigint {
  const [min, max] = rangeOf(type);
  if (whole < min || whole > max) throw new Fault(code);
  return bitsOf(type) === 64 ? whole : Number(whole);
}

export function commonType(a: ColumnType, b: ColumnType): ColumnType {
  if (a === b) return a;
  if (!isInteger(a) || !isInteger(b)) return 'float64';
  if (a[0] === b[0]) return bitsOf(a) > bitsOf(b) ? a : b;
  const [signed, unsigned] = a[0] === 'u' ? [b, a] : [a, b];
  return `int${Math.min(64, Math.max(bitsOf(signed), 2 * bitsOf(unsigned)))}` as ColumnType;
}

/** Orders two values that are not null. JavaScript compares a bigint with a number exactly. */
export function compare(a: Value, b: Value): number {
  // UTF-8 keeps the order of code points, which UTF-16 does not.
  if (typeof a === 'string') return a === b ? 0 : Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a! < b! ? -1 : a! > b! ? 1 : 0;
}

/** The same text for values that are equal as keys. `String` already joins -0 to 0, and NaN to NaN. */
export function keyOf(values: Value[]): string {
  return JSON.stringify(values.map((value) => (value === null ? null : String(value.valueOf()))));
}

export function castNumber(value: number | bigint, type: ColumnType): Value {
  if (type === 'float64') return Number(value);
  if (Number.isNaN(value)) return null;
  if (value === Infinity || value === -Infinity) throw new Fault('TYPE_MISMATCH');
  return asInteger(typeof value === 'bigint' ? value : BigInt(Math.trunc(value)), type, 'TYPE_MISMATCH');
}
