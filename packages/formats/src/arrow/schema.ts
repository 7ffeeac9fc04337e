import { loadModule, StridaError } from '@strida/core';
import { COLUMN_TYPES, type ColumnType, type Field } from '@strida/table';
import type * as Flechette from '@uwdata/flechette';
import { Damage } from '../batches/faults.ts';
import type { FlatTable } from './flat-table.ts';
import { END_OF_STREAM, frameMessage, MessageKind } from './framing.ts';

const MAX_DEPTH = 64;

export const flechette = (): typeof Flechette => loadModule('@uwdata/flechette');

function arrowTypeOf(type: ColumnType): Flechette.DataType {
  const arrow = flechette();
  const { family, Values } = COLUMN_TYPES[type];
  if (family === 'signed' || family === 'unsigned')
    return arrow.int((8 * Values.BYTES_PER_ELEMENT) as 8, family === 'signed');
  if (family === 'float') return type === 'float32' ? arrow.float32() : arrow.float64();
  if (family !== 'time') return type === 'bool' ? arrow.bool() : arrow.utf8();
  if (type === 'date') return arrow.dateDay();
  return arrow.timestamp(arrow.TimeUnit.MICROSECOND, type === 'timestamptz' ? 'UTC' : null);
}

/** The message that starts a stream. */
export function encodeSchema(fields: readonly Field[]): Buffer {
  const { field, Table, tableToIPC } = flechette();
  const schema = { fields: fields.map(({ name, type }) => field(name, arrowTypeOf(type))) };
  return Buffer.from(
    tableToIPC(new Table(schema, []), { format: 'stream' })!.subarray(0, -END_OF_STREAM.length),
  );
}

/** Flechette believes every count that it meets, and a damaged one would have it build billions of objects. */
function checkCounts(schema: FlatTable): void {
  // Parts may point at each other, so what they claim in all is held to a multiple of what is there.
  let allowance = 16 * schema.bytes.length;
  function spend(bytes: number): void {
    if ((allowance -= bytes) < 0) throw new Damage('its schema claims more than it holds');
  }
  function checkPairs(owner: FlatTable, slot: number): void {
    for (const pair of owner.tables(slot)) spend(16 + pair.vector(0, 1)[1] + pair.vector(1, 1)[1]);
  }
  function checkField(field: FlatTable, depth: number): void {
    if (depth > MAX_DEPTH) throw new Damage(`its types are nested over ${MAX_DEPTH} deep`);
    spend(64 + field.vector(0, 1)[1]);
    const kind = field.integer(2, 1);
    const { Union, Timestamp } = flechette().Type;
    if (kind === Union || kind === Timestamp)
      spend(field.table(3)?.vector(1, kind === Union ? 4 : 1)[1] ?? 0);
    checkPairs(field, 6);
    for (const child of field.tables(5)) checkField(child, depth + 1);
  }
  checkPairs(schema, 2);
  for (const field of schema.tables(1)) checkField(field, 0);
}

export function decodeSchema(schema: FlatTable, file: string | undefined): Flechette.Field[] {
  if (schema.integer(0, 2) !== 0)
    throw new StridaError('BAD_FORMAT', 'the Arrow data is big-endian. Write it again as little-endian.', {
      file,
    });
  checkCounts(schema);
  const { tableFromIPC } = flechette();
  try {
    return tableFromIPC(frameMessage(MessageKind.schema, schema.bytes, schema.position, 0)).schema.fields;
  } catch (cause) {
    throw new Damage(`its schema cannot be read (${(cause as Error).message})`);
  }
}
