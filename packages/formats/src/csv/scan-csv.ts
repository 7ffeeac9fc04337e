import { resolve } from 'node:path';
import type { Schema } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import { isStream, pathsOf, type Source } from '@strida/io';
import { printable } from '@strida/runtime';
import { queryOf, type Query } from '@strida/table';
import { deferStreamErrors, scannedTwice } from '../shared/stream-errors.ts';
import { checkCsvOptions, type CsvOptions } from './options.ts';
import type { ColumnNeeds } from './read/open-csv.ts';

/**
 * A query over CSV that holds no more of it than the query needs, and builds only the columns that it uses.
 * Its types are those of `readCsv`. `signal`, `threads`, `onProgress` and `memoryLimit` are defaults for its runs.
 */
export function scanCsv<const S extends Schema = Record<never, never>>(
  source: Source,
  options: CsvOptions<S> = {},
): Query<S & Schema> {
  checkCsvOptions(options);
  const { signal, threads, onProgress, memoryLimit, onWarning, ...csvOptions } = options;
  const paths = pathsOf(source);
  deferStreamErrors(source);
  let isUsed = false;
  const scanWith = (needs: ColumnNeeds): QuerySource => ({
    label: printable(`scanCsv ${paths?.join(', ') ?? (isStream(source) ? 'a stream' : 'bytes')}`),
    paths: paths ?? [(source as { path?: unknown }).path].filter((path) => typeof path === 'string'),
    defaults: { signal, threads, onProgress, memoryLimit },
    toJSON: () => ({ format: 'csv', paths: paths?.map((path) => resolve(path)), options: csvOptions }),
    hasDecimalCommas: csvOptions.decimal === ',' || csvOptions.thousands === '.',
    withText: (isText) => scanWith({ ...needs, isText }),
    withDigits: (keepsDigits) => scanWith({ ...needs, keepsDigits }),
    async open(run) {
      if (isUsed) throw scannedTwice('readCsv');
      isUsed = isStream(source);
      const { openCsvSource } = await import('./scan/csv-source.ts');
      return openCsvSource(source, { ...csvOptions, onWarning }, run, needs);
    },
  });
  return queryOf({ op: 'source', source: scanWith({}) });
}
