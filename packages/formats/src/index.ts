export { arrowFormat, arrowsFormat, readArrow, scanArrow, writeArrow } from './arrow/descriptor.ts';
export type { ArrowOptions } from './arrow/read-arrow.ts';
export { arrowWork } from './arrow/work.ts';
export type { WriteArrowOptions } from './arrow/write-arrow.ts';
export { genfromtxt, loadtxt } from './csv/arrays/read-text.ts';
export { savetxt } from './csv/arrays/write-text.ts';
export { csvFormat, tsvFormat, writeCsv } from './csv/descriptor.ts';
export { checkCsvOptions, type CsvOptions } from './csv/options.ts';
export { readTask } from './csv/parse/read-task.ts';
export { CsvRanges } from './csv/ranges/csv-ranges.ts';
export {
  STORED_KEY,
  trialOf,
  type CsvRange,
  type PlacedRange,
  type RangeStats,
  type Trial,
} from './csv/ranges/range.ts';
export { csvRangeSource, surveyRange } from './csv/ranges/read-range.ts';
export { readCsv, sniffCsv, type CsvDescription } from './csv/read-csv.ts';
export { scanCsv } from './csv/scan-csv.ts';
export { csvWork } from './csv/work.ts';
export type { WriteCsvOptions } from './csv/write/csv-style.ts';
export { ndjsonFormat, readNdjson, scanNdjson, writeNdjson } from './ndjson/descriptor.ts';
export type { NdjsonOptions } from './ndjson/options.ts';
export { ndjsonWork } from './ndjson/work.ts';
export { load, save, savez, savezCompressed } from './npy/array-files.ts';
export { npyFormat } from './npy/descriptor.ts';
export { parquetFormat, writeParquet } from './parquet/descriptor.ts';
export {
  parquetGroupRows,
  readParquet,
  scanParquet,
  scanParquetGroups,
  type ParquetOptions,
} from './parquet/read/read-parquet.ts';
export { parquetWork } from './parquet/work.ts';
export type { WriteParquetOptions } from './parquet/write/write-parquet.ts';
export { checkScanOptions, formatInfo, readAny, scanAny, writeAny } from './shared/any-format.ts';
export { parseStrings } from './shared/cell-parser.ts';
export { formatOfSource } from './shared/choose-format.ts';
export { registeredFormats, registerFormats, type FormatInfo } from './shared/format.ts';
export type { FormatOptions } from './shared/read-options.ts';
export { keepingStreamErrors } from './shared/stream-errors.ts';
export { textRowEncoder } from './shared/text-rows.ts';
