import type { ColumnFormats, ReadSchema, Schema } from '@strida/columns';
import type { QueryOptions } from '@strida/engine';
import type { Source } from '@strida/io';
import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { BatchFormat } from '../shared/batch-format.ts';
import type { Format } from '../shared/format.ts';
import { readBatches, scanBatches } from '../shared/scan-batches.ts';
import { keepingStreamErrors } from '../shared/stream-errors.ts';
import { checkNdjsonOptions, NDJSON_RULES, type NdjsonOptions } from './options.ts';

const load = async (): Promise<BatchFormat<NdjsonOptions>> => (await import('./read-ndjson.ts')).NDJSON;

/**
 * Reads a JSON object a line into a table, on every core. Every key is a column, whose type all of its
 * values decide; 64-bit integers keep every digit, and arrays and objects stay as JSON text.
 */
export async function readNdjson<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(
  source: Source,
  options: NdjsonOptions<S, Formats, Zone> = {},
): Promise<Table<ReadSchema<S, Formats, Zone>>> {
  checkNdjsonOptions(options);
  return readBatches(source, options, load) as Promise<Table<ReadSchema<S, Formats, Zone>>>;
}

/** A query over NDJSON. It reads the lines twice, first for the types, and holds a few batches at a time. */
export function scanNdjson<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(source: Source, options: NdjsonOptions<S, Formats, Zone> = {}): Query<ReadSchema<S, Formats, Zone>> {
  checkNdjsonOptions(options);
  return scanBatches('scanNdjson', source, options, load) as Query<ReadSchema<S, Formats, Zone>>;
}

export const ndjsonFormat: Format<'ndjson' | 'jsonl', NdjsonOptions, QueryOptions> = {
  name: 'ndjson',
  family: 'ndjson',
  title: 'NDJSON',
  extensions: ['ndjson', 'jsonl'],
  signature: /^(\xef\xbb\xbf)?[ \t\r\n]*\{ ?("|\}\r?\n)/,
  isText: true,
  progressUnit: 'bytes',
  readRules: NDJSON_RULES,
  writeOptions: [],
  scan: scanNdjson,
  read: readNdjson,
  write: writeNdjson,
};

/**
 * Writes a table or a query's result as a JSON object a line. 64-bit integers keep every digit; times,
 * NaN and the infinities are strings. A file appears whole or not at all.
 */
export async function writeNdjson(
  data: Table | Query,
  target: Target,
  options: QueryOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, async () =>
    (await import('./write-ndjson.ts')).ndjsonWriter(data, target, options),
  );
}
