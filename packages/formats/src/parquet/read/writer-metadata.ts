// What pyarrow, Polars and pandas note in a footer about columns that Parquet itself has no type for.
import { quoted } from '@strida/runtime';
import { CorruptData } from '../../shared/faults.ts';
import { FlatTable } from '../../shared/flat-table.ts';
import { FieldSlot, meaningOfField } from '../../shared/raw-counts.ts';
import { FileMetaData, KeyValue } from '../structs.ts';
import type { Struct } from './struct.ts';

type Meanings = [name: string, meaning: string | undefined][];

/** An IPC message in base64. Before Arrow 0.15 it had no marker in front of its length. */
function fromArrowSchema(text: string): Meanings {
  const bytes = Buffer.from(text, 'base64');
  const message = new FlatTable(bytes.subarray(bytes[3] === 0xff ? 8 : 4));
  return (message.table(2)?.tables(1) ?? []).map((field) => [
    field.text(FieldSlot.name),
    meaningOfField(field),
  ]);
}

function fromPandas(text: string): Meanings {
  const { columns } = JSON.parse(text) as { columns: { field_name: string; numpy_type: string }[] };
  return columns
    .filter(({ numpy_type: type }) => /^(timedelta|period)/.test(type))
    .map(({ field_name: name, numpy_type: type }) => [name, `values of pandas' type ${quoted(type)}`]);
}

const READERS = new Map([
  ['ARROW:schema', fromArrowSchema],
  ['pandas', fromPandas],
]);

/** By the names that the columns have in the file. */
export function meaningsOf(footer: Struct): Map<string, string> {
  const meanings = new Map<string, string>();
  for (const pair of footer.has(FileMetaData.keyValues) ? footer.structs(FileMetaData.keyValues) : []) {
    const read = READERS.get(String(pair.bytes(KeyValue.key)));
    try {
      for (const [name, meaning] of read?.(String(pair.bytes(KeyValue.value))) ?? [])
        if (meaning) meanings.set(name, meaning);
    } catch (error) {
      // These are only notes, and the file is sound without them.
      if (![CorruptData, SyntaxError, TypeError].some((kind) => error instanceof kind)) throw error;
    }
  }
  return meanings;
}
