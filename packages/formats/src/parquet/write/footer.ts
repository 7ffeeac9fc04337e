import type { Field } from '@strida/columns';
import { Encoding, Logical, MAGIC, Physical, Repetition } from '../format.ts';
import {
  ColumnChunk,
  ColumnMetaData,
  ColumnOrder,
  DecimalDigits,
  FileMetaData,
  RowGroupData,
  SchemaElement,
  Statistics,
  TimeType,
} from '../structs.ts';
import { parquetTypeOf, type Annotation } from '../type-mapping.ts';
import type { ChunkNote } from './column-chunk.ts';
import { struct, type ThriftWriter } from './thrift-writer.ts';

/** A row group has a chunk for each column, and there is at least one. */
export type GroupNote = readonly ChunkNote[];

const member = (field: number, details: object = {}): object => ({ [`field_${field}`]: details });

/** An annotation as the LogicalType union. */
function logicalOf(
  { kind, bits, isSigned, unit, isUtc, precision, scale }: Annotation,
  thrift: ThriftWriter,
): object {
  if (kind === Logical.integer) return member(kind, thrift.intType(bits!, isSigned!));
  if (kind === Logical.decimal) return member(kind, struct(DecimalDigits, { scale, precision }));
  return member(kind!, unit === undefined ? {} : struct(TimeType, { isUtc, unit: member(unit) }));
}

function statisticsOf({ nulls, min, max, lacksNaN }: ChunkNote): object {
  const stored = (bound?: string): Buffer | undefined =>
    bound === undefined ? undefined : Buffer.from(bound, 'latin1');
  return struct(Statistics, {
    nulls: BigInt(nulls),
    max: stored(max),
    min: stored(min),
    nans: lacksNaN ? 0n : undefined,
  });
}

function columnChunk({ name, type }: Field, note: ChunkNote, codec: number, start: number): object {
  const hasDictionary = note.dictionaryBytes > 0;
  const metadata = struct(ColumnMetaData, {
    physical: parquetTypeOf(type).physical,
    encodings: [Encoding.plain, Encoding.runs, ...(hasDictionary ? [Encoding.dictionary] : [])],
    path: [name],
    codec,
    values: BigInt(note.rows),
    expandedBytes: BigInt(note.expandedBytes),
    storedBytes: BigInt(note.storedBytes),
    dataStart: BigInt(start + note.dictionaryBytes),
    dictionaryStart: hasDictionary ? BigInt(start) : undefined,
    statistics: statisticsOf(note),
  });
  return struct(ColumnChunk, { offset: 0n, metadata });
}

/** The FileMetaData and what follows it, for row groups that lie end to end after the magic bytes. */
export function footerOf(
  fields: readonly Field[],
  groups: readonly GroupNote[],
  codec: number,
  thrift: ThriftWriter,
): Uint8Array {
  const columns = fields.map(({ name, type }) => {
    const { physical, width, converted, annotation } = parquetTypeOf(type);
    return struct(SchemaElement, {
      physical,
      width: physical === Physical.fixed ? width : undefined,
      repetition: Repetition.optional,
      name,
      converted,
      scale: annotation?.scale,
      precision: annotation?.precision,
      logical: annotation && logicalOf(annotation, thrift),
    });
  });
  let position = MAGIC.length;
  const rowGroups = groups.map((chunks) => {
    const start = position;
    const described = chunks.map((note, column) => {
      position += note.storedBytes;
      return columnChunk(fields[column], note, codec, position - note.storedBytes);
    });
    return struct(RowGroupData, {
      chunks: described,
      expandedBytes: BigInt(chunks.reduce((sum, { expandedBytes }) => sum + expandedBytes, 0)),
      rows: BigInt(chunks[0].rows),
      start: BigInt(start),
      storedBytes: BigInt(position - start),
    });
  });
  const metadata = thrift.serialize(
    struct(FileMetaData, {
      version: 1,
      schema: [struct(SchemaElement, { name: 'schema', children: fields.length }), ...columns],
      rows: BigInt(groups.reduce((sum, [{ rows }]) => sum + rows, 0)),
      rowGroups,
      createdBy: 'strida',
      // Each column's bounds follow its type's own order.
      columnOrders: fields.map(() => struct(ColumnOrder, { byType: {} })),
    }),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32LE(metadata.length);
  return Buffer.concat([metadata, length, Buffer.from(MAGIC)]);
}
