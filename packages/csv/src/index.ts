export type { CsvOptions } from './options.ts';
export { readCsv, readCsvWithDialect, sniffCsv, type CsvDescription, type CsvDialect } from './read-csv.ts';
export { readTask } from './scan/read-task.ts';
export type { Source } from './source/sources.ts';
export type { WriteCsvOptions } from './write/csv-style.ts';
export { TextRows } from './write/text-rows.ts';
export { csvEncoder, writeCsv } from './write/write-csv.ts';
export { scanCsv } from './query/scan-csv.ts';
export { deferStreamErrors } from './query/scanned-streams.ts';
export { scanTask } from './query/scan-task.ts';
export { columnNames } from './sniff/column-names.ts';
export { bytesBetween, type Input } from './source/input.ts';
export { isStream, openSource, pathsOf } from './source/sources.ts';
export { withSpan, type ReadInto, type Span } from './source/span.ts';
export { SpooledInput } from './source/spooled-input.ts';
export {
  csvRangeSource,
  surveyRange,
  type CsvRange,
  type RangeFindings,
  type SettledRange,
} from './ranges/read-range.ts';
export { CsvRanges } from './ranges/settle-ranges.ts';
export { checkCsvOptions } from './options.ts';
