import * as eachFormat from '@strida/formats';
import { strict } from '@strida/runtime';
import * as scheduler from '@strida/scheduler';
import * as table from '@strida/table';
import * as anyFormat from './formats.ts';
import * as reports from './reports.ts';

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
  type BatchesOptions,
  type BatchFunction,
  type GroupedQuery,
  type JoinOptions,
  type LimitOptions,
  type MapBatchesOptions,
  type SortOptions,
  type ValidateOptions,
  type Target,
  type WriteSummary,
} from '@strida/table';
export type { ColumnType, Row, Schema, ValueFormat, Warning } from '@strida/columns';
export type { QueryOptions } from '@strida/engine';
export type { ColumnSummary } from '@strida/columns';
export type { FormatInfo } from '@strida/formats';
export type { InspectReport, RenderOptions } from '@strida/table';
export {
  formats,
  type FormatName,
  type ReadOptions,
  type ScanOptions,
  type WriteOptions,
} from './formats.ts';

export const coalesce = strict('coalesce', table.coalesce, Infinity);
export const col = strict('col', table.col, 1);
export const concat = strict('concat', table.concat, Infinity);
export const configure = strict('configure', scheduler.configure, 1);
export const corr = strict('corr', table.corr, 2);
export const count = strict('count', table.count, 0);
export const formatOf = strict('formatOf', anyFormat.formatOf, 1);
export const greatest = strict('greatest', table.greatest, Infinity);
export const inspect = strict('inspect', reports.inspect, 2);
export const least = strict('least', table.least, Infinity);
export const lit = strict('lit', table.lit, 1);
export const parseExpr = strict('parseExpr', table.parseExpr, 1);
export const printable = strict('printable', reports.printableText, 2);
export const read = strict('read', anyFormat.read, 2);
export const readArrow = strict('readArrow', eachFormat.readArrow, 2);
export const readCsv = strict('readCsv', eachFormat.readCsv, 2);
export const readNdjson = strict('readNdjson', eachFormat.readNdjson, 2);
export const readParquet = strict('readParquet', eachFormat.readParquet, 2);
export const render = strict('render', reports.render, 2);
export const scan = strict('scan', anyFormat.scan, 2);
export const scanArrow = strict('scanArrow', eachFormat.scanArrow, 2);
export const scanCsv = strict('scanCsv', eachFormat.scanCsv, 2);
export const scanNdjson = strict('scanNdjson', eachFormat.scanNdjson, 2);
export const scanParquet = strict('scanParquet', eachFormat.scanParquet, 2);
export const scanRows = strict('scanRows', table.queryOfRows, 2);
export const sniffCsv = strict('sniffCsv', eachFormat.sniffCsv, 2);
export const when = strict('when', table.when, 3);
export const write = strict('write', anyFormat.write, 3);
export const writeArrow = strict('writeArrow', eachFormat.writeArrow, 3);
export const writeCsv = strict('writeCsv', eachFormat.writeCsv, 3);
export const writeNdjson = strict('writeNdjson', eachFormat.writeNdjson, 3);
export const writeParquet = strict('writeParquet', eachFormat.writeParquet, 3);
