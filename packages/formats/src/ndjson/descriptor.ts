import type { Schema } from '@strida/columns';
import type { QueryOptions } from '@strida/engine';
import type { Source } from '@strida/io';
import type { Query } from '@strida/table';
import type { BatchFormat } from '../shared/batch-format.ts';
import type { Format } from '../shared/format.ts';
import { scanBatches } from '../shared/scan-batches.ts';
import { checkNdjsonOptions, NDJSON_RULES, type NdjsonOptions } from './options.ts';

/** A query over NDJSON. It reads the lines twice, first for the types, and holds a few batches at a time. */
export function scanNdjson<const S extends Schema = Record<never, never>>(
  source: Source,
  options: NdjsonOptions<S> = {},
): Query<S & Schema> {
  checkNdjsonOptions(options);
  const load = async (): Promise<BatchFormat<NdjsonOptions>> => (await import('./read-ndjson.ts')).NDJSON;
  return scanBatches('scanNdjson', source, options, load) as Query<S & Schema>;
}

export const ndjsonFormat: Format<'ndjson' | 'jsonl', NdjsonOptions, QueryOptions> = {
  name: 'ndjson',
  family: 'ndjson',
  title: 'NDJSON',
  extensions: ['ndjson', 'jsonl'],
  signature: /^(\xef\xbb\xbf)?\{ ?("|\}\r?\n)/,
  isText: true,
  progressUnit: 'bytes',
  readRules: NDJSON_RULES,
  writeOptions: [],
  scan: scanNdjson,
  read: async (source, options) => (await import('./read-ndjson.ts')).readNdjson(source, options),
  write: async (data, target, options) =>
    (await import('./write-ndjson.ts')).writeNdjson(data, target, options),
};
