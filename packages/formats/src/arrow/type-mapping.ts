// Which Arrow type each column type is written as, and which column type each Arrow type is read as.
import { MILLIS_PER_DAY, type ColumnType, type DataType, type TypeMapping } from '@strida/columns';
import { loadModule } from '@strida/runtime';
import type * as Flechette from '@uwdata/flechette';
import { decimalOrText, MAX_SCALE } from '../shared/value-text.ts';

export const flechette = (): typeof Flechette => loadModule('@uwdata/flechette');

export const ARROW_TYPES: TypeMapping<(arrow: typeof Flechette, type: DataType) => Flechette.DataType> = {
  bool: (arrow) => arrow.bool(),
  string: (arrow) => arrow.utf8(),
  int8: (arrow) => arrow.int8(),
  int16: (arrow) => arrow.int16(),
  int32: (arrow) => arrow.int32(),
  int64: (arrow) => arrow.int64(),
  uint8: (arrow) => arrow.uint8(),
  uint16: (arrow) => arrow.uint16(),
  uint32: (arrow) => arrow.uint32(),
  uint64: (arrow) => arrow.uint64(),
  float32: (arrow) => arrow.float32(),
  float64: (arrow) => arrow.float64(),
  decimal: (arrow, { precision, scale }) => arrow.decimal128(precision!, scale!),
  date: (arrow) => arrow.dateDay(),
  timestamp: (arrow) => arrow.timestamp(arrow.TimeUnit.MICROSECOND, null),
  timestamptz: (arrow) => arrow.timestamp(arrow.TimeUnit.MICROSECOND, 'UTC'),
};

/** How an Arrow type's buffers become a vector. */
export type ArrowDecoding = { type: ColumnType } & (
  | { readonly kind: 'null' | 'plain' | 'half' | 'text' | 'largeText' | 'view' }
  /** A count of ticks, of which `per` make `units` of the type's days or microseconds. */
  | { readonly kind: 'ticks'; readonly units: bigint; readonly per: bigint }
  | { readonly kind: 'decimal' | 'clock'; readonly width: number; readonly scale: number }
  | {
      readonly kind: 'dictionary';
      readonly id: number;
      readonly keys: ColumnType;
      readonly values: ArrowDecoding;
    }
);

export type DecodingOf<Kind> = Extract<ArrowDecoding, { kind: Kind }>;

/** Undefined for a type that strida lacks. */
export function decodingOf(type: Flechette.DataType): ArrowDecoding | undefined {
  const { Type, DateUnit, TimeUnit } = flechette();
  switch (type.typeId) {
    case Type.Null:
      return { type: 'string', kind: 'null' };
    case Type.Bool:
      return { type: 'bool', kind: 'plain' };
    case Type.Int:
      return { type: `${type.signed ? '' : 'u'}int${type.bitWidth}`, kind: 'plain' };
    case Type.Float:
      if (type.precision === 0) return { type: 'float32', kind: 'half' };
      return { type: type.precision === 2 ? 'float64' : 'float32', kind: 'plain' };
    case Type.Utf8:
      return { type: 'string', kind: 'text' };
    case Type.LargeUtf8:
      return { type: 'string', kind: 'largeText' };
    case Type.Utf8View:
      return { type: 'string', kind: 'view' };
    case Type.Date:
      if (type.unit === DateUnit.DAY) return { type: 'date', kind: 'plain' };
      return { type: 'date', kind: 'ticks', units: 1n, per: BigInt(MILLIS_PER_DAY) };
    case Type.Timestamp: {
      const own = type.timezone ? 'timestamptz' : 'timestamp';
      if (type.unit === TimeUnit.MICROSECOND) return { type: own, kind: 'plain' };
      return { type: own, kind: 'ticks', units: 1_000_000n, per: 1000n ** BigInt(type.unit) };
    }
    case Type.Decimal:
      if (Math.abs(type.scale) > MAX_SCALE) return undefined;
      return {
        type: decimalOrText(type.precision, type.scale),
        kind: 'decimal',
        width: type.bitWidth / 8,
        scale: type.scale,
      };
    case Type.Time:
      return { type: 'string', kind: 'clock', width: type.bitWidth / 8, scale: 3 * type.unit };
    case Type.Dictionary: {
      const values = decodingOf(type.dictionary);
      const keys = decodingOf(type.indices)!.type;
      return values && { type: values.type, kind: 'dictionary', id: type.id, keys, values };
    }
    default:
      return undefined;
  }
}
