import { resolve } from 'node:path';
import type { ColumnFormats, ReadSchema, Schema } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import type { Source } from '@strida/io';
import { queryOf, type Query } from '@strida/table';
import { scannedSource } from '../shared/scanned-source.ts';
import { checkCsvOptions, type CsvOptions } from './options.ts';
import type { ColumnNeeds } from './read/open-csv.ts';

/**
 * A query over CSV that holds no more of it than the query needs, and builds only the columns that it uses.
 * Its types are those of `readCsv`. `signal`, `threads`, `onProgress` and `memoryLimit` are defaults for its runs.
 */
export function scanCsv<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(source: Source, options: CsvOptions<S, Formats, Zone> = {}): Query<ReadSchema<S, Formats, Zone>> {
  checkCsvOptions(options);
  const { signal, threads, onProgress, memoryLimit, onWarning, ...csvOptions } = options;
  const defaults = { signal, threads, onProgress, memoryLimit };
  const { paths, common, claim } = scannedSource('scanCsv', source, defaults);
  const scanWith = (needs: ColumnNeeds): QuerySource => ({
    ...common,
    toJSON: () => ({ format: 'csv', paths: paths?.map((path) => resolve(path)), options: csvOptions }),
    hasDecimalCommas: csvOptions.decimal === ',' || csvOptions.thousands === '.',
    withText: (isText) => scanWith({ ...needs, isText }),
    withDigits: (keepsDigits) => scanWith({ ...needs, keepsDigits }),
    async open(run) {
      claim();
      const { openCsvSource } = await import('./scan/csv-source.ts');
      return openCsvSource(source, { ...csvOptions, onWarning }, run, needs);
    },
  });
  return queryOf({ op: 'source', source: scanWith({}) });
}
