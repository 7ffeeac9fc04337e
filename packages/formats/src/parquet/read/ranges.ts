// What a chunk's statistics say of its values. Whatever is doubtful is left unknown.
import { dataType } from '@strida/columns';
import { Statistics } from '../structs.ts';
import type { ParquetDecoding } from './schema.ts';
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

function boundOf(
  bytes: Buffer | undefined,
  { type, width, conversion }: ParquetDecoding,
): BoundValue | undefined {
  const { family } = dataType(type);
  if (!bytes || conversion === 'int96' || conversion === 'half') return undefined;
  if (type === 'string') return conversion ? undefined : bytes.toString('latin1');
  if (type === 'bool') return bytes[0];
  if (bytes.length !== width) return undefined;
  if (family === 'float') return width === 4 ? bytes.readFloatLE() : bytes.readDoubleLE();
  if (dataType(type).order === 'unsigned')
    return width === 4 ? bytes.readUInt32LE() : bytes.readBigUInt64LE();
  if (width === 4) return bytes.readInt32LE();
  const ticks = bytes.readBigInt64LE();
  if (conversion === 'nanos') return ticks / 1000n - BigInt(ticks % 1000n < 0n);
  return conversion === 'millis' ? 1000n * ticks : ticks;
}

export function rangeOf(
  statistics: Struct | undefined,
  decoding: ParquetDecoding,
  rows: number,
  hasTypeOrder: boolean,
): ValueRange {
  const { family } = dataType(decoding.type);
  const nulls = decoding.isOptional ? statistics?.get(Statistics.nulls) : 0n;
  const isSigned = family !== 'text' && (family !== 'integer' || dataType(decoding.type).order === 'signed');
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
    mayHaveNaN: family === 'float' && statistics?.get(Statistics.nans) !== 0n,
  };
}
