import { dataType, isSigned, storedTime, type ColumnType } from '@strida/columns';
import { ValueFlag, NUMBER_FLAGS, STRING_FLAGS } from './value-flags.ts';
import { MINUS, POINT, stringAt, ZERO } from './json-cursor.ts';

/** A cell as it is stored, or undefined if it does not fit the type. */
export type ReadCell = (start: number, end: number, found: number) => number | bigint | undefined;

// With so few digits, the digits and the power of ten are both exact, and one division rounds correctly.
const SHORT_BYTES = 15;
const POWERS = Array.from({ length: SHORT_BYTES }, (_, power) => Number(`1e${power}`));
const WHOLE = /^"?(-?(?:0|[1-9]\d{0,19}))(?:\.0+)?"?$/;
const LOWER_T = 116;

function numberAt(bytes: Buffer, start: number, end: number): number {
  if (end - start > SHORT_BYTES) return Number(bytes.toString('latin1', start, end));
  const isNegative = bytes[start] === MINUS;
  let digits = 0;
  let decimals = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const byte = bytes[at];
    if (byte === POINT) decimals = end - at - 1;
    else if (byte <= ZERO + 9) digits = 10 * digits + (byte - ZERO);
    else return Number(bytes.toString('latin1', start, end));
  }
  return (isNegative ? -digits : digits) / POWERS[decimals];
}

function integers(bytes: Buffer, bits: number, isSigned: boolean): ReadCell {
  const above = 2 ** (bits - Number(isSigned));
  const least = isSigned ? -above : 0;
  return (start, end, found) => {
    let value: number | bigint;
    if (found & ValueFlag.whole && end - start <= SHORT_BYTES) value = numberAt(bytes, start, end);
    else {
      // Other writers give 3.0 for a whole number, or quote a long one.
      const match = WHOLE.exec(bytes.toString('latin1', start, end));
      if (!match) return undefined;
      value = BigInt(match[1]);
    }
    if (value < least || value >= above) return undefined;
    return bits === 64 ? BigInt(value) : Number(value);
  };
}

function floats(bytes: Buffer, bits: number): ReadCell {
  return (start, end, found) => {
    if (found & ValueFlag.floatWord) return Number(bytes.toString('latin1', start + 1, end - 1));
    if (!(found & NUMBER_FLAGS)) return undefined;
    const value = numberAt(bytes, start, end);
    const isWord = bytes[end - 1] > ZERO + 9;
    return isWord || Number.isFinite(bits === 32 ? Math.fround(value) : value) ? value : undefined;
  };
}

function times(bytes: Buffer, type: ColumnType, onRounding: () => void): ReadCell {
  return (start, end, found) =>
    found & STRING_FLAGS ? storedTime(stringAt(bytes, start, end), type, onRounding) : undefined;
}

/** For any type but text. */
export function cellReader(bytes: Buffer, type: ColumnType, onRounding: () => void): ReadCell {
  const { family, Values } = dataType(type);
  const bits = 8 * Values.BYTES_PER_ELEMENT;
  if (family === 'boolean')
    return (start, _, found) => (found & ValueFlag.bool ? Number(bytes[start] === LOWER_T) : undefined);
  if (family === 'float') return floats(bytes, bits);
  return family === 'time' ? times(bytes, type, onRounding) : integers(bytes, bits, isSigned(type));
}
