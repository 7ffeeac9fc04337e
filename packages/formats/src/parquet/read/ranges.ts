// What a chunk's statistics say of its values. Whatever is doubtful is left unknown.
import { dataType, isBool, isDecimal } from '@strida/columns';
import { Physical } from '../format.ts';
import { Statistics } from '../structs.ts';
import type { ParquetDecoding } from '../type-mapping.ts';
import { addedDecimals } from './conversions.ts';
import type { Struct } from './struct.ts';

/** A stored value. Text is its UTF-8 bytes as latin1, which `<` then orders by code point. */
export type BoundValue = number | bigint | string;

export interface ValueRange {
  /** Of the values that are not NaN. */
  readonly bounds?: readonly [min: BoundValue, max: BoundValue];
  readonly mayHaveValues: boolean;
  readonly mayHaveNulls: boolean;
  readonly mayHaveNaN: boolean;
}

function boundOf(bytes: Buffer | undefined, decoding: ParquetDecoding): BoundValue | undefined {
  const { type, physical, width, conversion } = decoding;
  // Several writers have put decimals of bytes in the wrong order, so only those of integers are trusted.
  const isUnscaled = isDecimal(type) && physical < Physical.bytes;
  if (!bytes || (conversion && !isUnscaled && !['narrow', 'millis', 'nanos'].includes(conversion)))
    return undefined;
  if (physical === Physical.bytes) return bytes.toString('latin1');
  if (physical === Physical.boolean) return bytes[0];
  if (bytes.length !== width) return undefined;
  if (physical === Physical.float) return bytes.readFloatLE();
  if (physical === Physical.double) return bytes.readDoubleLE();
  if (isUnscaled) {
    const stored = physical === Physical.int32 ? BigInt(bytes.readInt32LE()) : bytes.readBigInt64LE();
    return stored * 10n ** BigInt(addedDecimals(decoding));
  }
  const isUnsigned = dataType(type).order === 'unsigned';
  if (physical === Physical.int32) return isUnsigned ? bytes.readUInt32LE() : bytes.readInt32LE();
  if (physical !== Physical.int64) return undefined;
  const ticks = isUnsigned ? bytes.readBigUInt64LE() : bytes.readBigInt64LE();
  if (conversion === 'nanos') return ticks / 1000n - BigInt(ticks % 1000n < 0n);
  return conversion === 'millis' ? 1000n * ticks : ticks;
}

export function rangeOf(
  statistics: Struct | undefined,
  decoding: ParquetDecoding,
  rows: number,
  hasTypeOrder: boolean,
): ValueRange {
  const { order } = dataType(decoding.type);
  const nulls = decoding.isOptional ? statistics?.get(Statistics.nulls) : 0n;
  const isSigned = order === 'signed' || order === 'float' || isBool(decoding.type);
  const fields =
    statistics?.has(Statistics.min) && (hasTypeOrder || isSigned)
      ? [Statistics.min, Statistics.max]
      : isSigned
        ? [Statistics.olderMin, Statistics.olderMax]
        : [];
  const [min, max] = fields.map((field) => boundOf(statistics?.bytes(field), decoding));
  return {
    bounds: min !== undefined && max !== undefined && min <= max ? [min, max] : undefined,
    mayHaveValues: nulls !== BigInt(rows),
    mayHaveNulls: nulls !== 0n,
    mayHaveNaN: order === 'float' && statistics?.get(Statistics.nans) !== 0n,
  };
}
