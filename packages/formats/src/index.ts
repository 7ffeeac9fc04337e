export { arrowTask } from './arrow/decode-task.ts';
export { arrowEncoder } from './arrow/encode-batch.ts';
export { readArrow, scanArrow, type ArrowOptions } from './arrow/read-arrow.ts';
export { writeArrow, type WriteArrowOptions } from './arrow/write-arrow.ts';
export { genfromtxt, loadtxt } from './csv/arrays/read-text.ts';
export { savetxt } from './csv/arrays/write-text.ts';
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
export {
  readCsv,
  readCsvWithDialect,
  sniffCsv,
  type CsvDescription,
  type CsvDialect,
} from './csv/read-csv.ts';
export { scanCsv } from './csv/scan-csv.ts';
export { scanTask } from './csv/scan/scan-task.ts';
export { sniffTask } from './csv/sniff/sniff-ahead.ts';
export type { WriteCsvOptions } from './csv/write/csv-style.ts';
export { csvEncoder, writeCsv } from './csv/write/write-csv.ts';
export type { NdjsonOptions } from './ndjson/options.ts';
export { ndjsonTask } from './ndjson/parse-task.ts';
export { readNdjson, scanNdjson } from './ndjson/read-ndjson.ts';
export { ndjsonEncoder, writeNdjson } from './ndjson/write-ndjson.ts';
export { load, save, savez, savezCompressed } from './npy/array-files.ts';
export { encodeNpy } from './npy/npy.ts';
export { scanNpy } from './npy/scan-npy.ts';
export {
  parquetGroupRows,
  readParquet,
  scanParquet,
  scanParquetGroups,
  type ParquetOptions,
} from './parquet/read/read-parquet.ts';
export { parquetTask } from './parquet/read/scan-task.ts';
export { parquetEncoder, writeParquet, type WriteParquetOptions } from './parquet/write/write-parquet.ts';
export { parseStrings } from './shared/cell-parser.ts';
export { TextRows } from './shared/text-rows.ts';
