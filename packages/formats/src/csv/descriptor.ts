import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { Format } from '../shared/format.ts';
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
  write: (data, target, options) => writeCsvLazily(data, target, { delimiter: ',', ...options }),
};

export const tsvFormat: Format<'csv' | 'tsv', CsvOptions, WriteCsvOptions> = {
  ...csvFormat,
  name: 'tsv',
  extensions: ['tsv'],
  scan: (source, options) => csvFormat.scan(source, { delimiter: '\t', ...options }),
  read: (source, options, onDialect) => csvFormat.read(source, { delimiter: '\t', ...options }, onDialect),
  write: (data, target, options) => csvFormat.write(data, target, { delimiter: '\t', ...options }),
};

export async function writeCsvLazily(
  data: Table | Query,
  target: Target,
  options?: WriteCsvOptions,
): Promise<WriteSummary> {
  return (await import('./write/write-csv.ts')).writeCsv(data, target, options);
}
