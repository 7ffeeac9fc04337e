export { StridaError, type ErrorCode } from '@strida/core';
export {
  readCsv,
  scanCsv,
  sniffCsv,
  writeCsv,
  type CsvDescription,
  type CsvOptions,
  type Source,
  type WriteCsvOptions,
} from '@strida/csv';
export {
  readParquet,
  scanParquet,
  type ArrowOptions,
  type NdjsonOptions,
  type ParquetOptions,
  type WriteArrowOptions,
  type WriteParquetOptions,
} from '@strida/formats';
export { configure, type Progress, type RunOptions, type Settings } from '@strida/scheduler';
export {
  col,
  Column,
  count,
  Expr,
  lit,
  Query,
  Table,
  when,
  type ColumnType,
  type GroupedQuery,
  type JoinOptions,
  type QueryOptions,
  type Row,
  type Schema,
  type SortOptions,
  type Target,
  type Warning,
  type WriteSummary,
} from '@strida/table';
export { readArrow, readNdjson, writeArrow, writeNdjson, writeParquet } from './formats.ts';
