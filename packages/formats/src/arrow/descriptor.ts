import type { QueryOptions } from '@strida/engine';
import type { Source } from '@strida/io';
import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { BatchFormat } from '../shared/batch-format.ts';
import type { Format } from '../shared/format.ts';
import { checkReadOptions, READ_RULES } from '../shared/read-options.ts';
import { readBatches, scanBatches } from '../shared/scan-batches.ts';
import { keepingStreamErrors } from '../shared/stream-errors.ts';
import type { ArrowOptions } from './read-arrow.ts';
import type { WriteArrowOptions } from './write-arrow.ts';

const load = async (): Promise<BatchFormat<ArrowOptions>> => (await import('./read-arrow.ts')).ARROW;

/**
 * Reads an Arrow IPC file or stream, or Feather version 2, into a table. Only the buffers of the wanted
 * columns are read, and each is checked.
 */
export async function readArrow(source: Source, options: ArrowOptions = {}): Promise<Table> {
  checkReadOptions(options, READ_RULES);
  return readBatches(source, options, load);
}

/** A query over an Arrow IPC file or stream. It reads only the columns that it uses, and holds a few batches at a time. */
export function scanArrow(source: Source, options: ArrowOptions = {}): Query {
  checkReadOptions(options, READ_RULES);
  return scanBatches('scanArrow', source, options, load);
}

export const arrowFormat: Format<'arrow' | 'feather', ArrowOptions, QueryOptions> = {
  name: 'arrow',
  family: 'arrow',
  title: 'Arrow',
  extensions: ['arrow', 'feather'],
  signature: /^ARROW1\0/,
  mistaken: { what: 'an Arrow file', remedy: 'Read it with readArrow' },
  isText: false,
  progressUnit: 'bytes',
  readRules: READ_RULES,
  writeOptions: [],
  scan: scanArrow,
  read: readArrow,
  write: (data, target, options) => writeArrow(data, target, { ...options, format: 'file' }),
};

/** The IPC stream. */
export const arrowsFormat: Format<'arrow' | 'feather' | 'arrows', ArrowOptions, QueryOptions> = {
  ...arrowFormat,
  name: 'arrows',
  extensions: ['arrows'],
  signature: /^\xff{4}/,
  write: (data, target, options) => writeArrow(data, target, { ...options, format: 'stream' }),
};

/**
 * Writes a table or a query's result as uncompressed Arrow IPC, which is also Feather version 2.
 * Every type keeps its values. A file appears whole or not at all.
 */
export async function writeArrow(
  data: Table | Query,
  target: Target,
  options: WriteArrowOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, async () =>
    (await import('./write-arrow.ts')).arrowWriter(data, target, options),
  );
}
