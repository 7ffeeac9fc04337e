import { COLUMN_TYPES, type ColumnType, type Field } from '@strida/table';
import { Converted, Encoding, Logical, MAGIC, PHYSICAL_TYPES, Repetition, Unit } from '../format.ts';
import type { ChunkNote } from './column-chunk.ts';
import type { ThriftWriter } from './thrift-writer.ts';

export interface GroupNote {
  readonly rows: number;
  readonly chunks: readonly ChunkNote[];
}

/** A type's older annotation and its newer one. */
function annotationsOf(type: ColumnType, thrift: ThriftWriter): [converted?: number, logical?: object] {
  const logical = (kind: number, details: object = {}): object => ({ [`field_${kind}`]: details });
  const { family, Values } = COLUMN_TYPES[type];
  if (type === 'string') return [Converted.utf8, logical(Logical.string)];
  if (type === 'date') return [Converted.date, logical(Logical.date)];
  if (family === 'time') {
    const details = { field_1: type === 'timestamptz', field_2: logical(Unit.micros) };
    return [Converted.timestampMicros, logical(Logical.timestamp, details)];
  }
  if (family !== 'signed' && family !== 'unsigned') return [];
  const isSigned = family === 'signed';
  return [
    (isSigned ? Converted.int8 : Converted.uint8) + Math.log2(Values.BYTES_PER_ELEMENT),
    logical(Logical.integer, thrift.intType(8 * Values.BYTES_PER_ELEMENT, isSigned)),
  ];
}

function statisticsOf({ nulls, min, max, lacksNaN }: ChunkNote): object {
  const [field_5, field_6] = [max, min].map((bound) =>
    bound === undefined ? undefined : Buffer.from(bound, 'latin1'),
  );
  return { field_3: BigInt(nulls), field_5, field_6, field_9: lacksNaN ? 0n : undefined };
}

function columnChunk(
  { name, type }: Field,
  note: ChunkNote,
  rows: number,
  codec: number,
  start: number,
): object {
  const hasDictionary = note.dictionaryBytes > 0;
  const metadata = {
    field_1: PHYSICAL_TYPES[type],
    field_2: [Encoding.plain, Encoding.runs, ...(hasDictionary ? [Encoding.dictionary] : [])],
    field_3: [name],
    field_4: codec,
    field_5: BigInt(rows),
    field_6: BigInt(note.expandedBytes),
    field_7: BigInt(note.storedBytes),
    field_9: BigInt(start + note.dictionaryBytes),
    field_11: hasDictionary ? BigInt(start) : undefined,
    field_12: statisticsOf(note),
  };
  return { field_2: 0n, field_3: metadata };
}

/** The FileMetaData and what follows it, for row groups that lie end to end after the magic bytes. */
export function footerOf(
  fields: readonly Field[],
  groups: readonly GroupNote[],
  codec: number,
  thrift: ThriftWriter,
): Uint8Array {
  const columns = fields.map(({ name, type }) => {
    const [converted, logical] = annotationsOf(type, thrift);
    return {
      field_1: PHYSICAL_TYPES[type],
      field_3: Repetition.optional,
      field_4: name,
      field_6: converted,
      field_10: logical,
    };
  });
  let position = MAGIC.length;
  const rowGroups = groups.map(({ rows, chunks }) => {
    const start = position;
    const described = chunks.map((note, column) => {
      position += note.storedBytes;
      return columnChunk(fields[column], note, rows, codec, position - note.storedBytes);
    });
    return {
      field_1: described,
      field_2: BigInt(chunks.reduce((sum, { expandedBytes }) => sum + expandedBytes, 0)),
      field_3: BigInt(rows),
      field_5: BigInt(start),
      field_6: BigInt(position - start),
    };
  });
  const metadata = thrift.serialize({
    field_1: 1,
    field_2: [{ field_4: 'schema', field_5: fields.length }, ...columns],
    field_3: BigInt(groups.reduce((sum, { rows }) => sum + rows, 0)),
    field_4: rowGroups,
    field_6: 'strida',
    // Each column's bounds follow its type's own order.
    field_7: fields.map(() => ({ field_1: {} })),
  });
  const length = Buffer.alloc(4);
  length.writeUInt32LE(metadata.length);
  return Buffer.concat([metadata, length, Buffer.from(MAGIC)]);
}
