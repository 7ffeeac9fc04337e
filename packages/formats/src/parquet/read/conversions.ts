// Values whose stored form is not a vector's.
import { decimalText, isSigned, MICROS_PER_DAY, scaleOf, valueBytes } from '@strida/columns';
import { halfToNumber } from '@strida/core';
import { CorruptData, UnsupportedData } from '../../shared/faults.ts';
import { clockText } from '../../shared/value-text.ts';
import { Physical } from '../format.ts';
import type { PageMemory } from '../page-memory.ts';
import { MAX_DECIMAL_BYTES, type ParquetDecoding } from '../type-mapping.ts';

const JULIAN_1970 = 2_440_588;

const beyondRange = (): UnsupportedData =>
  new UnsupportedData('holds a time beyond the range of a timestamp');

/** Nanoseconds of the day, then a Julian day. */
function convertInt96(bytes: Buffer, at: number, count: number): boolean {
  let isExact = true;
  for (let row = 0; row < count; row++) {
    const nanos = bytes.readBigInt64LE(at + 12 * row);
    const rest = nanos % 1000n;
    const day = BigInt(bytes.readInt32LE(at + 12 * row + 8) - JULIAN_1970);
    const micros = day * MICROS_PER_DAY + nanos / 1000n - BigInt(rest < 0n);
    if (BigInt.asIntN(64, micros) !== micros) throw beyondRange();
    bytes.writeBigInt64LE(micros, at + 8 * row);
    isExact &&= rest === 0n;
  }
  return isExact;
}

/** Converts numbers in place. False if nanoseconds were lost. */
export function convertNumbers(
  { call, bytes }: PageMemory,
  { type, conversion }: ParquetDecoding,
  at: number,
  count: number,
): boolean {
  if (conversion === 'nanos') return call.nanosToMicros(at, count) !== 0;
  if (conversion === 'int96') return convertInt96(bytes, at, count);
  if (conversion === 'millis' && !call.millisToMicros(at, count)) throw beyondRange();
  if (conversion === 'narrow' && !call.narrow(valueBytes(type, 1), isSigned(type), at, count))
    throw new CorruptData(`it holds a value that is no ${type}`);
  if (conversion === 'half')
    for (let row = count - 1; row >= 0; row--)
      bytes.writeFloatLE(halfToNumber(bytes.readUInt16LE(at + 2 * row)), at + 4 * row);
  return true;
}

/** How many more decimals a column has than this file stores, because of another file in the list. */
export const addedDecimals = ({ type, scale = 0 }: ParquetDecoding): number => scaleOf(type) - scale;

function integerOf(bytes: Buffer, start: number, end: number, physical: number): bigint {
  if (physical === Physical.int32) return BigInt(bytes.readInt32LE(start));
  if (physical === Physical.int64) return bytes.readBigInt64LE(start);
  if (end === start || end - start > MAX_DECIMAL_BYTES)
    throw new CorruptData(`a decimal has ${end - start} bytes`);
  return BigInt.asIntN(8 * (end - start), BigInt(`0x${bytes.toString('hex', start, end)}`));
}

/** A decimal, a time of day or a UUID, as ASCII text. */
export function spell(
  bytes: Buffer,
  start: number,
  end: number,
  { conversion, physical, scale = 0 }: ParquetDecoding,
): string {
  if (conversion === 'uuid')
    return bytes.toString('hex', start, end).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  const value = integerOf(bytes, start, end, physical);
  return conversion === 'clock' ? clockText(value, scale) : decimalText(value, scale);
}
