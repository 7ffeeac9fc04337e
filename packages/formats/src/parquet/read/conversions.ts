// Values whose stored form is not a vector's.
import { dataType, isSigned } from '@strida/columns';
import { halfToNumber } from '@strida/core';
import { CorruptData, UnsupportedData } from '../../shared/faults.ts';
import { Physical } from '../format.ts';
import type { PageMemory } from '../page-memory.ts';
import { MAX_DECIMAL_BYTES, type ParquetDecoding } from './schema.ts';

const JULIAN_1970 = 2_440_588;
const MICROS_PER_DAY = 86_400_000_000n;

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
  const { Values } = dataType(type);
  if (conversion === 'nanos') return call.nanosToMicros(at, count) !== 0;
  if (conversion === 'int96') return convertInt96(bytes, at, count);
  if (conversion === 'millis' && !call.millisToMicros(at, count)) throw beyondRange();
  if (conversion === 'narrow' && !call.narrow(Values.BYTES_PER_ELEMENT, isSigned(type), at, count))
    throw new CorruptData(`it holds a value that is no ${type}`);
  if (conversion === 'half')
    for (let row = count - 1; row >= 0; row--)
      bytes.writeFloatLE(halfToNumber(bytes.readUInt16LE(at + 2 * row)), at + 4 * row);
  return true;
}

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
  if (scale === 0) return String(value);
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0');
  const [whole, fraction] = [digits.slice(0, -scale), digits.slice(-scale)];
  if (conversion === 'decimal') return `${value < 0n ? '-' : ''}${whole}.${fraction}`;
  const seconds = Number(whole);
  if (value < 0n || seconds > 86_400) throw new CorruptData(`it holds ${value}, which is no time of day`);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return `${parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':')}.${fraction}`;
}
