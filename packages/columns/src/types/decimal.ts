import { plural, quoted } from '@strida/runtime';
import type { ValueArray } from '../vector.ts';
import type { DataType } from './data-type.ts';
import type { DecimalType } from './names.ts';

export const MAX_PRECISION = 38;

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The name of the type with so many digits, of which `scale` follow the point. */
export const decimalType = (precision: number, scale: number): DecimalType =>
  `decimal(${precision},${scale})`;

/** The digits that a decimal or an integer may have before its point, and those that it has after it. */
export const decimalPlaces = ({ precision, scale = 0 }: DataType): [whole: number, scale: number] => [
  precision! - scale,
  scale,
];

/** The type with room for such numbers, or with as much as 38 digits leave. */
export const decimalHolding = (whole: number, scale: number): DecimalType =>
  decimalType(Math.min(Math.max(whole + scale, 1), MAX_PRECISION), scale);

/** A row's 128 bits, from the lower half and the upper. */
export const int128At = (values: ValueArray, row: number): bigint =>
  ((values[2 * row + 1] as bigint) << 64n) | BigInt.asUintN(64, values[2 * row] as bigint);

export function setInt128(values: ValueArray, row: number, value: bigint): void {
  values[2 * row] = value;
  values[2 * row + 1] = value >> 64n;
}

// A word of 32 bits times 10 ** 6 is still exact in a double.
const DIGITS_AT_ONCE = 6;

/** Gives 128-bit values so many more decimals, in place. The caller knows that they have the room. */
export function addDecimals(values: ArrayBufferView, digits: number): void {
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  for (; digits > 0; digits -= DIGITS_AT_ONCE) {
    const factor = 10 ** Math.min(digits, DIGITS_AT_ONCE);
    for (let at = 0, carry = 0; at < words.length; at++) {
      const product = words[at] * factor + (at % 4 === 0 ? 0 : carry);
      words[at] = product;
      carry = Math.floor(product / 2 ** 32);
    }
  }
}

/** `value / 10 ** scale`, with all its decimals. */
export function decimalText(value: bigint, scale: number): string {
  if (scale <= 0) return String(value * 10n ** BigInt(-scale));
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function unscaled(text: string, precision: number, scale: number): bigint | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = 0] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return 0n;
  const length = digits.length - fraction.length + Number(exponent) + scale;
  if (length < 1 || length > precision || /[1-9]/.test(digits.slice(length))) return undefined;
  return BigInt(sign + digits.slice(0, length).padEnd(length, '0'));
}

/** The smallest type for a number as it is written, if there is one. */
export function decimalTypeOf(text: string): DecimalType | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, , whole, fraction = '', exponent = 0] = match;
  const decimals = fraction.length - Number(exponent);
  const before = Math.max((whole + fraction).replace(/^0+/, '').length - decimals, 0);
  const scale = Math.max(decimals, 0);
  return before + scale <= MAX_PRECISION ? decimalHolding(before, scale) : undefined;
}

function decimalOf(precision: number, scale: number): DataType {
  return {
    name: decimalType(precision, scale),
    family: 'decimal',
    layout: 'halves',
    Values: BigInt64Array,
    order: 'signed',
    precision,
    scale,
    dtype: 'U',
    sum: decimalType(MAX_PRECISION, scale),
    holds: `numbers with at most ${plural(precision - scale, 'digit')} before the point and ${scale} after it`,
    store: (value) =>
      typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
        ? unscaled(String(value), precision, scale)
        : undefined,
    reader:
      ({ values }) =>
      (row) =>
        decimalText(int128At(values, row), scale),
    format: (stored) => decimalText(stored as bigint, scale),
    parse: (parsers, ...cells) => parsers.parseDecimals(...cells, precision, scale),
    commonWith(other) {
      if (other.precision === undefined) return other.family === 'float' ? 'float64' : undefined;
      const [whole, decimals] = decimalPlaces(other);
      return decimalHolding(Math.max(whole, precision - scale), Math.max(decimals, scale));
    },
  };
}

const made = new Map<string, DataType>();

/** Undefined unless the name is that of a decimal, as `decimalType` spells it. */
export function decimalNamed(name: string): DataType | undefined {
  if (made.has(name)) return made.get(name);
  const [, precision, scale] = (/^decimal\(([1-9]\d?),([1-9]?\d)\)$/.exec(name) ?? []).map(Number);
  const isValid = precision <= MAX_PRECISION && scale <= precision;
  return isValid ? made.set(name, decimalOf(precision, scale)).get(name) : undefined;
}

/** What to say of a name that is no type's, if it was meant for a decimal's. */
export function decimalAdvice(name: string): string | undefined {
  const match = /^\s*(?:decimal|numeric)(?:\d*\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\))?/i.exec(name);
  if (!match) return undefined;
  const meant = decimalType(Number(match[1]), Number(match[2] ?? 0));
  if (decimalNamed(meant)) return `Did you mean ${quoted(meant)}?`;
  return `Write it as in "decimal(12,2)": first its digits, from 1 to ${MAX_PRECISION}, then how many of those follow the point.`;
}
