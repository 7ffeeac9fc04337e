export { StridaError, type ErrorCode } from '@strida/core';
export { readCsv, sniffCsv, type CsvDescription, type CsvOptions, type Source } from '@strida/csv';
export { configure, type Progress, type RunOptions, type Settings } from '@strida/scheduler';
export { Column, Table, type ColumnType, type Row, type Schema, type Warning } from '@strida/table';
