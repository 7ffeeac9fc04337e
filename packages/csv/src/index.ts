export type { CsvOptions } from './options.ts';
export { readCsv, readCsvWithDialect, sniffCsv, type CsvDescription, type CsvDialect } from './read-csv.ts';
export { readTask } from './scan/read-task.ts';
export type { Source } from './source/sources.ts';
export type { WriteCsvOptions } from './write/csv-style.ts';
export { TextRows } from './write/text-rows.ts';
export { csvEncoder, writeCsv } from './write/write-csv.ts';
export { scanCsv } from './query/scan-csv.ts';
export { scanTask } from './query/scan-task.ts';
