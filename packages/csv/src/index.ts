export type { CsvOptions } from './options.ts';
export { readCsv, readCsvWithDialect, sniffCsv, type CsvDescription, type CsvDialect } from './read-csv.ts';
export { readTask } from './scan/read-task.ts';
export type { Source } from './source/sources.ts';
