import type { Format } from '../shared/format.ts';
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
  write: async (data, target, options) =>
    (await import('./write/write-parquet.ts')).writeParquet(data, target, options),
};
