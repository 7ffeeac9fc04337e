import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { Format } from '../shared/format.ts';
import { keepingStreamErrors } from '../shared/stream-errors.ts';
import { PARQUET_RULES, readParquet, scanParquet, type ParquetOptions } from './read/read-parquet.ts';
import type { WriteParquetOptions } from './write/write-parquet.ts';

export const parquetFormat: Format<'parquet', ParquetOptions, WriteParquetOptions> = {
  name: 'parquet',
  family: 'parquet',
  title: 'Parquet',
  extensions: ['parquet'],
  // eslint-disable-next-line no-control-regex -- a page's header follows the mark
  signature: /^PAR1[^]?[\x00-\x08\x15]/,
  mistaken: { what: 'a Parquet file', remedy: 'Read it with readParquet' },
  isText: false,
  progressUnit: 'rows',
  readRules: PARQUET_RULES,
  writeOptions: ['compression'],
  scan: scanParquet,
  read: readParquet,
  write: writeParquet,
};

/**
 * Writes a table or a query's result as Parquet, with dictionaries, statistics and checksums. Row groups
 * are encoded on every core. A file appears whole or not at all.
 */
export async function writeParquet(
  data: Table | Query,
  target: Target,
  options: WriteParquetOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, async () =>
    (await import('./write/write-parquet.ts')).parquetWriter(data, target, options),
  );
}
