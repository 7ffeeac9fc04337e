// Which column type each Parquet type becomes.
import type { ColumnType } from '@strida/columns';
import { columnNames } from '../../shared/column-names.ts';
import { CorruptData } from '../../shared/faults.ts';
import { Converted, Logical, Physical, Repetition, Unit } from '../format.ts';
import { DecimalType, IntType, SchemaElement, TimeType } from '../structs.ts';
import type { Struct } from './struct.ts';

/** How a column's stored values become a vector's. It is plain data. */
export interface ParquetDecoding {
  readonly type: ColumnType;
  readonly physical: number;
  /** The bytes of a value once it is out of its page; 0 where that varies. */
  readonly width: number;
  readonly isOptional: boolean;
  readonly conversion?: 'narrow' | 'millis' | 'nanos' | 'int96' | 'half' | 'decimal' | 'clock' | 'uuid';
  /** Digits after the point, of a decimal or a time of day. */
  readonly scale?: number;
}

export interface ParquetColumn {
  readonly name: string;
  /** What its integers stand for, if not for themselves. */
  readonly meaning?: string;
  /** Its place among each row group's chunks. */
  readonly leaf: number;
  /** For a type that strida lacks, its name. */
  readonly decoding: ParquetDecoding | string;
}

type ReadAs = Pick<ParquetDecoding, 'type' | 'conversion' | 'scale'>;

/** An annotation of either age, in the newer one's terms. */
interface Annotation {
  readonly kind: number | undefined;
  readonly unit?: number;
  readonly isUtc?: boolean;
  readonly bits?: number;
  readonly isSigned?: boolean;
  readonly scale?: number;
}

// By physical type.
const WIDTHS = [4, 4, 8, 12, 4, 8, 0];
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
// Past any precision in use; more would only make long runs of zeros.
export const MAX_DECIMAL_BYTES = 512;
const MAX_SCALE = 1000;

const OLDER: Record<number, Annotation> = {
  [Converted.utf8]: { kind: Logical.string },
  [Converted.enum]: { kind: Logical.enum },
  [Converted.json]: { kind: Logical.json },
  [Converted.date]: { kind: Logical.date },
  [Converted.timeMillis]: { kind: Logical.time, unit: Unit.millis },
  [Converted.timeMicros]: { kind: Logical.time, unit: Unit.micros },
  [Converted.timestampMillis]: { kind: Logical.timestamp, unit: Unit.millis, isUtc: true },
  [Converted.timestampMicros]: { kind: Logical.timestamp, unit: Unit.micros, isUtc: true },
};

function annotationOf(element: Struct): Annotation | undefined {
  const logical = element.optionalStruct(SchemaElement.logical);
  if (logical) {
    const kind = logical.choice();
    const details = logical.struct(kind);
    if (kind === Logical.decimal) return { kind, scale: details.count(DecimalType.scale) };
    if (kind === Logical.integer)
      return { kind, bits: details.count(IntType.bits), isSigned: details.get(IntType.isSigned) === true };
    if (kind !== Logical.time && kind !== Logical.timestamp) return { kind };
    return {
      kind,
      isUtc: details.get(TimeType.isUtc) === true,
      unit: details.struct(TimeType.unit).choice(),
    };
  }
  if (!element.has(SchemaElement.converted)) return undefined;
  const converted = element.count(SchemaElement.converted);
  if (converted === Converted.decimal)
    return { kind: Logical.decimal, scale: element.count(SchemaElement.scale, 0) };
  const place = converted - Converted.uint8;
  if (place >= 0 && place < 8) return { kind: Logical.integer, bits: 8 << (place % 4), isSigned: place >= 4 };
  return OLDER[converted] ?? { kind: undefined };
}

function readAs(physical: number, width: number, annotation: Annotation | undefined): ReadAs | undefined {
  if (!annotation) return BARE[physical];
  const { kind, unit = 0, bits = 0, scale = 0 } = annotation;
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
        { type: 'string', conversion: 'decimal', scale },
      );
    case Logical.uuid:
      return only(isFixed && width === 16, { type: 'string', conversion: 'uuid' });
    case Logical.float16:
      return only(isFixed && width === 2, { type: 'float32', conversion: 'half' });
    default:
      return undefined;
  }
}

function decodingOf(element: Struct): ParquetDecoding | string {
  const repetition = element.count(SchemaElement.repetition);
  if (element.count(SchemaElement.children, 0) > 0 || repetition === Repetition.repeated)
    return 'a nested type (list, map or struct)';
  const physical = element.count(SchemaElement.physical);
  const width = physical === Physical.fixed ? element.count(SchemaElement.width) : WIDTHS[physical];
  if (width === undefined || repetition > Repetition.repeated || (physical === Physical.fixed && width === 0))
    throw new CorruptData('a column has an unknown type');
  const annotation = annotationOf(element);
  const meaning = readAs(physical, width, annotation);
  if (!meaning)
    return annotation ? 'a type such as interval, BSON or geometry' : 'a fixed-length binary type';
  return { ...meaning, physical, width, isOptional: repetition === Repetition.optional };
}

/** The top-level columns of a schema, which lists its tree depth first. Names are made distinct as a CSV header's are. */
export function columnsOf(
  elements: readonly Struct[],
  meanings: ReadonlyMap<string, string>,
): { columns: ParquetColumn[]; leaves: number } {
  const tops: [element: Struct, leaf: number][] = [];
  let leaves = 0;
  let below = 0;
  for (const element of elements.slice(1)) {
    if (below === 0) tops.push([element, leaves]);
    else below--;
    const children = element.count(SchemaElement.children, 0);
    below += children;
    if (children === 0) leaves++;
  }
  if (below > 0 || elements[0]?.count(SchemaElement.children, 0) !== tops.length)
    throw new CorruptData('its schema is not whole');
  const stored = tops.map(([element]) => element.bytes(SchemaElement.name)?.toString() ?? '');
  const names = columnNames(stored);
  return {
    columns: tops.map(([element, leaf], index) => ({
      name: names[index],
      meaning: meanings.get(stored[index]),
      leaf,
      decoding: decodingOf(element),
    })),
    leaves,
  };
}
