import * as formats from '@strida/formats';
import { strict } from '@strida/runtime';
import * as scheduler from '@strida/scheduler';
import * as table from '@strida/table';
import * as lazyFormats from './formats.ts';

export { StridaError, type ErrorCode } from '@strida/runtime';
export type { CsvDescription, CsvOptions, WriteCsvOptions } from '@strida/formats';
export type { Source } from '@strida/io';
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
  type GroupedQuery,
  type JoinOptions,
  type SortOptions,
  type Target,
  type WriteSummary,
} from '@strida/table';
export type { ColumnType, Row, Schema, Warning } from '@strida/columns';
export type { QueryOptions } from '@strida/engine';

export const col = strict('col', table.col, 1);
export const configure = strict('configure', scheduler.configure, 1);
export const count = strict('count', table.count, 0);
export const lit = strict('lit', table.lit, 1);
export const readArrow = strict('readArrow', lazyFormats.readArrow, 2);
export const readCsv = strict('readCsv', formats.readCsv, 2);
export const readNdjson = strict('readNdjson', lazyFormats.readNdjson, 2);
export const readParquet = strict('readParquet', formats.readParquet, 2);
export const scanCsv = strict('scanCsv', formats.scanCsv, 2);
export const scanParquet = strict('scanParquet', formats.scanParquet, 2);
export const sniffCsv = strict('sniffCsv', formats.sniffCsv, 2);
export const when = strict('when', table.when, 3);
export const writeArrow = strict('writeArrow', lazyFormats.writeArrow, 3);
export const writeCsv = strict('writeCsv', formats.writeCsv, 3);
export const writeNdjson = strict('writeNdjson', lazyFormats.writeNdjson, 3);
export const writeParquet = strict('writeParquet', lazyFormats.writeParquet, 3);
