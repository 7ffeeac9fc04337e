import { dataType, kindOf, type Field } from '@strida/columns';
import { StridaError } from '@strida/runtime';
import type * as Flechette from '@uwdata/flechette';
import { CorruptData } from '../shared/faults.ts';
import type { FlatTable } from '../shared/flat-table.ts';
import { FieldSlot, meaningOfField, FieldKind } from '../shared/raw-counts.ts';
import type { StoredColumn } from '../shared/stored-columns.ts';
import { END_OF_STREAM, frameMessage, MessageKind } from './framing.ts';
import { ARROW_TYPES, flechette } from './type-mapping.ts';

const MAX_DEPTH = 64;

/** The message that starts a stream. */
export function encodeSchema(fields: readonly Field[]): Buffer {
  const { field, Table, tableToIPC } = flechette();
  const schema = {
    fields: fields.map(({ name, type }) =>
      field(name, ARROW_TYPES[kindOf(type)](flechette(), dataType(type))),
    ),
  };
  return Buffer.from(
    tableToIPC(new Table(schema, []), { format: 'stream' })!.subarray(0, -END_OF_STREAM.length),
  );
}

/** Flechette believes every count that it meets, and a damaged one would have it build billions of objects. */
function checkCounts(schema: FlatTable): void {
  // Parts may point at each other, so what they claim in all is held to a multiple of what is there.
  let allowance = 16 * schema.bytes.length;
  function spend(bytes: number): void {
    if ((allowance -= bytes) < 0) throw new CorruptData('its schema claims more than it holds');
  }
  function checkPairs(owner: FlatTable, slot: number): void {
    for (const pair of owner.tables(slot)) spend(16 + pair.vector(0, 1)[1] + pair.vector(1, 1)[1]);
  }
  function checkField(field: FlatTable, depth: number): void {
    if (depth > MAX_DEPTH) throw new CorruptData(`its types are nested over ${MAX_DEPTH} deep`);
    spend(64 + field.vector(FieldSlot.name, 1)[1]);
    const kind = field.integer(FieldSlot.kind, 1);
    const { Union, Timestamp } = flechette().Type;
    if (kind === Union || kind === Timestamp)
      spend(field.table(FieldSlot.type)?.vector(1, kind === Union ? 4 : 1)[1] ?? 0);
    checkPairs(field, FieldSlot.metadata);
    for (const child of field.tables(FieldSlot.children)) checkField(child, depth + 1);
  }
  checkPairs(schema, 2);
  for (const field of schema.tables(1)) checkField(field, 0);
}

/** Flechette refuses a schema with Polars' 128-bit integers in it, so it is shown 64. Returns the type that it would refuse. */
function narrowIntegers(field: FlatTable): string | undefined {
  field.tables(FieldSlot.children).forEach(narrowIntegers);
  const type = field.table(FieldSlot.type);
  if (field.integer(FieldSlot.kind, 1) !== FieldKind.int || type?.integer(0, 4) !== 128) return undefined;
  type.setInteger(0, 4, 64);
  return type.integer(1, 1) ? 'Int128' : 'UInt128';
}

export interface ArrowField extends Flechette.Field, Pick<StoredColumn, 'meaning'> {
  /** The true type, where `type` only has its buffers. */
  readonly standsFor: string | undefined;
}

export function decodeSchema(schema: FlatTable, file: string | undefined): ArrowField[] {
  if (schema.integer(0, 2) !== 0)
    throw new StridaError('BAD_FORMAT', 'the Arrow data is big-endian. Write it again as little-endian.', {
      file,
    });
  checkCounts(schema);
  const stored = schema.tables(1);
  const notes = stored.map((field) => ({ standsFor: narrowIntegers(field), meaning: meaningOfField(field) }));
  const { tableFromIPC } = flechette();
  try {
    const { fields } = tableFromIPC(
      frameMessage(MessageKind.schema, schema.bytes, schema.position, 0),
    ).schema;
    return fields.map((field, index) => ({ ...field, ...notes[index] }));
  } catch (cause) {
    throw new CorruptData(`its schema cannot be read (${(cause as Error).message})`);
  }
}
