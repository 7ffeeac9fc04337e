import { strict } from '@strida/core';
import * as csv from '@strida/csv';
import * as formats from '@strida/formats';
import * as scheduler from '@strida/scheduler';
import * as table from '@strida/table';
import * as lazyFormats from './formats.ts';

export { StridaError, type ErrorCode } from '@strida/core';
export type { CsvDescription, CsvOptions, Source, WriteCsvOptions } from '@strida/csv';
export type {
  ArrowOptions,
  NdjsonOptions,
  ParquetOptions,
  WriteArrowOptions,
  WriteParquetOptions,
} from '@strida/formats';
export type { Progress, RunOptions, Settings } from '@strida/scheduler';
export {
  Column,
  Expr,
  Query,
  Table,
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

export const col = strict('col', table.col, 1);
export const configure = strict('configure', scheduler.configure, 1);
export const count = strict('count', table.count, 0);
export const lit = strict('lit', table.lit, 1);
export const readArrow = strict('readArrow', lazyFormats.readArrow, 2);
export const readCsv = strict('readCsv', csv.readCsv, 2);
export const readNdjson = strict('readNdjson', lazyFormats.readNdjson, 2);
export const readParquet = strict('readParquet', formats.readParquet, 2);
export const scanCsv = strict('scanCsv', csv.scanCsv, 2);
export const scanParquet = strict('scanParquet', formats.scanParquet, 2);
export const sniffCsv = strict('sniffCsv', csv.sniffCsv, 2);
export const when = strict('when', table.when, 3);
export const writeArrow = strict('writeArrow', lazyFormats.writeArrow, 3);
export const writeCsv = strict('writeCsv', csv.writeCsv, 3);
export const writeNdjson = strict('writeNdjson', lazyFormats.writeNdjson, 3);
export const writeParquet = strict('writeParquet', lazyFormats.writeParquet, 3);
