import type { ColumnType } from '@strida/columns';
import type { DataType } from '@uwdata/flechette';
import { columnNames } from '../shared/column-names.ts';
import { flechette, type ArrowField } from './schema.ts';

/** How an Arrow type's buffers become a vector. */
export type ArrowDecoding = { readonly type: ColumnType } & (
  | { readonly kind: 'null' | 'plain' | 'half' | 'text' | 'largeText' | 'view' }
  /** A count of ticks, of which `per` make `units` of the type's days or microseconds. */
  | { readonly kind: 'ticks'; readonly units: bigint; readonly per: bigint }
  | { readonly kind: 'decimal'; readonly width: number; readonly scale: number }
  | { readonly kind: 'clock'; readonly width: number; readonly decimals: number }
  | {
      readonly kind: 'dictionary';
      readonly id: number;
      readonly keys: ColumnType;
      readonly values: ArrowDecoding;
    }
);

/** Where a column's parts are among a batch's. Each view column before it adds a number of buffers that varies. */
export interface BufferSlots {
  node: number;
  buffer: number;
  views: number;
}

export interface ArrowColumn {
  readonly name: string;
  readonly arrowType: string;
  /** Undefined for a type that strida lacks. */
  readonly decoding: ArrowDecoding | undefined;
  /** What its integers stand for, if not for themselves. */
  readonly meaning: string | undefined;
  readonly slots: BufferSlots;
}

// Beyond this a scale is damage, and would only make long runs of zeros.
const MAX_SCALE = 1000;

function nameOf(type: DataType): string {
  const { Type } = flechette();
  return Object.entries(Type).find(([, id]) => id === type.typeId)![0];
}

function decodingOf(type: DataType): ArrowDecoding | undefined {
  const { Type, DateUnit, TimeUnit } = flechette();
  switch (type.typeId) {
    case Type.Null:
      return { type: 'string', kind: 'null' };
    case Type.Bool:
      return { type: 'bool', kind: 'plain' };
    case Type.Int:
      return { type: `${type.signed ? '' : 'u'}int${type.bitWidth}`, kind: 'plain' };
    case Type.Float:
      return {
        type: type.precision === 2 ? 'float64' : 'float32',
        kind: type.precision ? 'plain' : 'half',
      };
    case Type.Utf8:
      return { type: 'string', kind: 'text' };
    case Type.LargeUtf8:
      return { type: 'string', kind: 'largeText' };
    case Type.Utf8View:
      return { type: 'string', kind: 'view' };
    case Type.Date:
      if (type.unit === DateUnit.DAY) return { type: 'date', kind: 'plain' };
      return { type: 'date', kind: 'ticks', units: 1n, per: 86_400_000n };
    case Type.Timestamp: {
      const own = type.timezone ? 'timestamptz' : 'timestamp';
      if (type.unit === TimeUnit.MICROSECOND) return { type: own, kind: 'plain' };
      return { type: own, kind: 'ticks', units: 1_000_000n, per: 1000n ** BigInt(type.unit) };
    }
    case Type.Decimal:
      if (Math.abs(type.scale) > MAX_SCALE) return undefined;
      return { type: 'string', kind: 'decimal', width: type.bitWidth / 8, scale: type.scale };
    case Type.Time:
      return { type: 'string', kind: 'clock', width: type.bitWidth / 8, decimals: 3 * type.unit };
    case Type.Dictionary: {
      const values = decodingOf(type.dictionary);
      const keys = decodingOf(type.indices)!.type;
      return values && { type: values.type, kind: 'dictionary', id: type.id, keys, values };
    }
    default:
      return undefined;
  }
}

// The rest have two: validity, and values or offsets.
const BUFFER_COUNTS: Record<string, number> = {
  NONE: 0,
  Null: 0,
  RunEndEncoded: 0,
  Struct: 1,
  FixedSizeList: 1,
  Utf8: 3,
  LargeUtf8: 3,
  Binary: 3,
  LargeBinary: 3,
  ListView: 3,
  LargeListView: 3,
};

function passOver(type: DataType, slots: BufferSlots, unionsHaveValidity: boolean): void {
  const name = nameOf(type);
  slots.node++;
  slots.buffer += 'mode' in type ? 1 + type.mode + Number(unionsHaveValidity) : (BUFFER_COUNTS[name] ?? 2);
  if (name === 'Utf8View' || name === 'BinaryView') slots.views++;
  if ('children' in type) for (const child of type.children) passOver(child.type, slots, unionsHaveValidity);
}

/** A schema's columns, and the slots that they fill in all. Names are made distinct as a CSV header's are. */
export function columnsOf(
  fields: readonly ArrowField[],
  unionsHaveValidity: boolean,
): [ArrowColumn[], BufferSlots] {
  const names = columnNames(fields.map(({ name }) => name ?? ''));
  const next = { node: 0, buffer: 0, views: 0 };
  const columns = fields.map(({ type, standsFor, meaning }, index) => {
    const slots = { ...next };
    passOver(type, next, unionsHaveValidity);
    const arrowType = standsFor ?? nameOf('dictionary' in type ? type.dictionary : type);
    return {
      name: names[index],
      arrowType,
      decoding: standsFor ? undefined : decodingOf(type),
      meaning,
      slots,
    };
  });
  return [columns, next];
}
