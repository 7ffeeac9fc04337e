// Which Parquet type each column type is written as, and which column type each Parquet type is read as.
import { dataType, kindOf, type ColumnType, type DataType, type TypeMapping } from '@strida/columns';
import { decimalOrText, MAX_SCALE } from '../shared/value-text.ts';
import { Converted, Logical, Physical, Unit } from './format.ts';

type ReadAs = Pick<ParquetDecoding, 'type' | 'conversion' | 'scale'>;

/** An annotation of either age, in the newer one's terms. */
export interface Annotation {
  readonly kind: number | undefined;
  readonly unit?: number;
  readonly isUtc?: boolean;
  readonly bits?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
}

interface ParquetType {
  /** Those that the writer can encode. */
  readonly physical: (typeof Physical)[
    'boolean' | 'int32' | 'int64' | 'float' | 'double' | 'bytes' | 'fixed'];
  /** The bytes of a decimal. */
  readonly width?: number;
  /** The older annotation, which is written too. */
  readonly converted?: number;
  readonly annotation?: Annotation;
}

const integer = (bits: number, isSigned: boolean): ParquetType => ({
  physical: bits === 64 ? Physical.int64 : Physical.int32,
  converted: (isSigned ? Converted.int8 : Converted.uint8) + Math.log2(bits / 8),
  annotation: { kind: Logical.integer, bits, isSigned },
});

const timestamp = (isUtc: boolean): ParquetType => ({
  physical: Physical.int64,
  converted: Converted.timestampMicros,
  annotation: { kind: Logical.timestamp, unit: Unit.micros, isUtc },
});

function decimal({ precision = 0, scale }: DataType): ParquetType {
  const width = precision <= 9 ? 4 : precision <= 18 ? 8 : Math.ceil((precision * Math.log2(10) + 1) / 8);
  return {
    physical: width === 4 ? Physical.int32 : width === 8 ? Physical.int64 : Physical.fixed,
    width,
    converted: Converted.decimal,
    annotation: { kind: Logical.decimal, precision, scale },
  };
}

const PARQUET_TYPES: TypeMapping<ParquetType | ((type: DataType) => ParquetType)> = {
  bool: { physical: Physical.boolean },
  string: { physical: Physical.bytes, converted: Converted.utf8, annotation: { kind: Logical.string } },
  int8: integer(8, true),
  int16: integer(16, true),
  int32: integer(32, true),
  int64: integer(64, true),
  uint8: integer(8, false),
  uint16: integer(16, false),
  uint32: integer(32, false),
  uint64: integer(64, false),
  float32: { physical: Physical.float },
  float64: { physical: Physical.double },
  decimal,
  date: { physical: Physical.int32, converted: Converted.date, annotation: { kind: Logical.date } },
  timestamp: timestamp(false),
  timestamptz: timestamp(true),
};

export function parquetTypeOf(type: ColumnType): ParquetType {
  const mapped = PARQUET_TYPES[kindOf(type)];
  return typeof mapped === 'function' ? mapped(dataType(type)) : mapped;
}

/** How a column's stored values become a vector's. It is plain data. */
export interface ParquetDecoding {
  type: ColumnType;
  readonly physical: number;
  /** The bytes of a value once it is out of its page; 0 where that varies. */
  readonly width: number;
  readonly isOptional: boolean;
  readonly conversion?: 'narrow' | 'millis' | 'nanos' | 'int96' | 'half' | 'decimal' | 'clock' | 'uuid';
  /** Digits after the point, of a decimal or a time of day. */
  readonly scale?: number;
}

// By physical type.
const BARE: (ReadAs | undefined)[] = [
  { type: 'bool' },
  { type: 'int32' },
  { type: 'int64' },
  { type: 'timestamp', conversion: 'int96' },
  { type: 'float32' },
  { type: 'float64' },
  { type: 'string' },
];
const TICKS: Record<number, ReadAs['conversion']> = { [Unit.millis]: 'millis', [Unit.nanos]: 'nanos' };
// Past any precision in use.
export const MAX_DECIMAL_BYTES = 512;

/** Undefined for a type that strida lacks. */
export function readAs(
  physical: number,
  width: number,
  annotation: Annotation | undefined,
): ReadAs | undefined {
  if (!annotation) return BARE[physical];
  const { kind, unit = 0, bits = 0, precision = 0, scale = 0 } = annotation;
  const only = (holds: boolean, meaning: ReadAs): ReadAs | undefined => (holds ? meaning : undefined);
  const isInteger = physical === Physical.int32 || physical === Physical.int64;
  const isFixed = physical === Physical.fixed;
  const hasUnit = unit >= Unit.millis && unit <= Unit.nanos;
  switch (kind) {
    case Logical.unknown:
      return BARE[physical];
    case Logical.string:
    case Logical.enum:
    case Logical.json:
      return only(physical === Physical.bytes, { type: 'string' });
    case Logical.integer:
      return only(isInteger && [8, 16, 32, 64].includes(bits) && 8 * width === Math.max(bits, 32), {
        type: `${annotation.isSigned ? '' : 'u'}int${bits}` as ColumnType,
        conversion: bits < 32 ? 'narrow' : undefined,
      });
    case Logical.date:
      return only(physical === Physical.int32, { type: 'date' });
    case Logical.timestamp:
      return only(physical === Physical.int64 && hasUnit, {
        type: annotation.isUtc ? 'timestamptz' : 'timestamp',
        conversion: TICKS[unit],
      });
    case Logical.time:
      return only(isInteger && hasUnit, { type: 'string', conversion: 'clock', scale: 3 * unit });
    case Logical.decimal:
      return only(
        (isInteger || isFixed || physical === Physical.bytes) &&
          scale <= MAX_SCALE &&
          width <= MAX_DECIMAL_BYTES,
        { type: decimalOrText(precision, scale), conversion: 'decimal', scale },
      );
    case Logical.uuid:
      return only(isFixed && width === 16, { type: 'string', conversion: 'uuid' });
    case Logical.float16:
      return only(isFixed && width === 2, { type: 'float32', conversion: 'half' });
    default:
      return undefined;
  }
}
