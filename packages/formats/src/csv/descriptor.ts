import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { Format } from '../shared/format.ts';
import { keepingStreamErrors } from '../shared/stream-errors.ts';
import { CSV_RULES, type CsvOptions } from './options.ts';
import { readCsvWithDialect } from './read-csv.ts';
import { scanCsv } from './scan-csv.ts';
import type { WriteCsvOptions } from './write/csv-style.ts';

export const csvFormat: Format<'csv', CsvOptions, WriteCsvOptions> = {
  name: 'csv',
  family: 'csv',
  title: 'CSV',
  extensions: ['csv'],
  isText: true,
  progressUnit: 'bytes',
  readRules: CSV_RULES,
  writeOptions: ['delimiter', 'header', 'quote', 'newline', 'nullValue', 'escapeFormulas'],
  scan: scanCsv,
  async read(source, options, onDialect) {
    const { table, dialect } = await readCsvWithDialect(source, options);
    onDialect?.(dialect);
    return table;
  },
  write: (data, target, options) => writeCsv(data, target, { delimiter: ',', ...options }),
};

export const tsvFormat: Format<'csv' | 'tsv', CsvOptions, WriteCsvOptions> = {
  ...csvFormat,
  name: 'tsv',
  extensions: ['tsv'],
  scan: (source, options) => csvFormat.scan(source, { delimiter: '\t', ...options }),
  read: (source, options, onDialect) => csvFormat.read(source, { delimiter: '\t', ...options }, onDialect),
  write: (data, target, options) => csvFormat.write(data, target, { delimiter: '\t', ...options }),
};

/**
 * Writes a table or a query's result as CSV, formatted on every core. Numbers and times are exact, and
 * null stays apart from `""`. A file appears whole or not at all.
 */
export async function writeCsv(
  data: Table | Query,
  target: Target,
  options: WriteCsvOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, async () =>
    (await import('./write/write-csv.ts')).csvWriter(data, target, options),
  );
}
