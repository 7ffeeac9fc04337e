// Finds the columns in a footer's schema.
import { columnNames } from '../../shared/column-names.ts';
import { CorruptData } from '../../shared/faults.ts';
import type { StoredColumn } from '../../shared/stored-columns.ts';
import { Converted, Logical, Physical, Repetition, Unit } from '../format.ts';
import { DecimalDigits, IntType, SchemaElement, TimeType } from '../structs.ts';
import { readAs, type Annotation, type ParquetDecoding } from '../type-mapping.ts';
import type { Struct } from './struct.ts';

export interface ParquetColumn extends StoredColumn<ParquetDecoding> {
  /** Its place among each row group's chunks. */
  readonly leaf: number;
}

// By physical type.
const WIDTHS = [4, 4, 8, 12, 4, 8, 0];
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
    if (kind === Logical.decimal)
      return {
        kind,
        precision: details.count(DecimalDigits.precision, 0),
        scale: details.count(DecimalDigits.scale),
      };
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
    return {
      kind: Logical.decimal,
      precision: element.count(SchemaElement.precision, 0),
      scale: element.count(SchemaElement.scale, 0),
    };
  const place = converted - Converted.uint8;
  if (place >= 0 && place < 8) return { kind: Logical.integer, bits: 8 << (place % 4), isSigned: place >= 4 };
  return OLDER[converted] ?? { kind: undefined };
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
