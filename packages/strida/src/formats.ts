// The public calls on formats. Their code loads at first use, so a process that reads only CSV does without it.
import type { Schema } from '@strida/columns';
import type { QueryOptions } from '@strida/engine';
import {
  arrowFormat,
  formatInfo,
  formatOfSource,
  keepingStreamErrors,
  ndjsonFormat,
  parquetFormat,
  readAny,
  registeredFormats,
  registerFormats,
  scanAny,
  writeAny,
  writeArrowLazily,
  writeCsvLazily,
  type ArrowOptions,
  type FormatInfo,
  type NdjsonOptions,
  type WriteArrowOptions,
  type WriteCsvOptions,
  type WriteParquetOptions,
} from '@strida/formats';
import { isStream, type Source } from '@strida/io';
import { invalidArgument } from '@strida/runtime';
import type { Query, SourceDialect, Table, Target, WriteSummary } from '@strida/table';
import { FORMATS } from './registry.ts';

registerFormats(FORMATS);

type Registered = (typeof FORMATS)[number];

/** What the `format` option takes: a format's name, or another of its extensions. */
export type FormatName = Registered['extensions'][number];

// Inferred from a parameter, these are the options of all the formats together.
type ReaderOptions = Registered['scan'] extends (source: Source, options: infer All) => unknown ? All : never;
type WriterOptions = Registered['write'] extends (data: Table, target: Target, options: infer All) => unknown
  ? All
  : never;

/** How to scan a source of any format. An option that its format does not take is an error. */
export interface ScanOptions<S extends Schema = Schema> extends Omit<ReaderOptions, 'schema'> {
  /** The source's format. By default its extension tells, or else its first bytes, or else it is CSV. */
  format?: FormatName | undefined;
  /** Types for some or all of the columns of CSV or NDJSON. */
  schema?: S | undefined;
}

/** How to read a source of any format. An option that its format does not take is an error. */
export interface ReadOptions<S extends Schema = Schema> extends ScanOptions<S> {
  /** Called at the end of the read with how the source is written: CSV's dialect, or `{ format }`. */
  onDialect?: ((dialect: SourceDialect) => void) | undefined;
}

/** How to write any format. An option that the format does not take is an error. */
export interface WriteOptions extends WriterOptions {
  /** The format to write. By default the target's extension tells; a stream needs it. */
  format?: FormatName | undefined;
}

/** The formats that `read`, `scan` and `write` know. */
export const formats = Object.freeze(FORMATS.map(formatInfo)) as readonly FormatInfo<FormatName>[];

/** The format that `read` would choose for files or bytes: by extension, else by first bytes, else CSV. */
export function formatOf(
  source: string | URL | readonly (string | URL)[] | Uint8Array | ArrayBufferLike,
): FormatInfo<FormatName> {
  if (isStream(source))
    throw invalidArgument('A look at a stream would use it up. Pass its first bytes, or its path.');
  return formats[registeredFormats().indexOf(formatOfSource(source)!)];
}

/** Reads a source of any format into a table. `format` chooses the reader, or else the extension, or else the first bytes. */
export async function read<const S extends Schema = Record<never, never>>(
  source: Source,
  options: ReadOptions<S> = {},
): Promise<Table<S & Schema>> {
  return keepingStreamErrors(source, () => readAny(source, options) as Promise<Table<S & Schema>>);
}

/** A query over a source of any format, which is chosen as `read` chooses it. */
export function scan<const S extends Schema = Record<never, never>>(
  source: Source,
  options: ScanOptions<S> = {},
): Query<S & Schema> {
  return scanAny(source, options) as Query<S & Schema>;
}

/** Writes a table or a query's result in the format that `format` or the target's extension names. A file appears whole or not at all. */
export async function write(
  data: Table | Query,
  target: Target,
  options: WriteOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => writeAny(data, target, options));
}

/**
 * Reads an Arrow IPC file or stream, or Feather version 2, into a table. Only the buffers of the wanted
 * columns are read, and each is checked.
 */
export async function readArrow(source: Source, options: ArrowOptions = {}): Promise<Table> {
  return keepingStreamErrors(source, () => arrowFormat.read(source, options));
}

/**
 * Reads a JSON object a line into a table, on every core. Every key is a column, whose type all of its
 * values decide; 64-bit integers keep every digit, and arrays and objects stay as JSON text.
 */
export async function readNdjson<const S extends Schema = Record<never, never>>(
  source: Source,
  options: NdjsonOptions<S> = {},
): Promise<Table<S & Schema>> {
  return keepingStreamErrors(source, () => ndjsonFormat.read(source, options) as Promise<Table<S & Schema>>);
}

/**
 * Writes a table or a query's result as uncompressed Arrow IPC, which is also Feather version 2.
 * Every type keeps its values. A file appears whole or not at all.
 */
export async function writeArrow(
  data: Table | Query,
  target: Target,
  options: WriteArrowOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => writeArrowLazily(data, target, options));
}

/**
 * Writes a table or a query's result as a JSON object a line. 64-bit integers keep every digit; times,
 * NaN and the infinities are strings. A file appears whole or not at all.
 */
export async function writeNdjson(
  data: Table | Query,
  target: Target,
  options: QueryOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => ndjsonFormat.write(data, target, options));
}

/**
 * Writes a table or a query's result as Parquet, with dictionaries, statistics and checksums. Row groups
 * are encoded on every core. A file appears whole or not at all.
 */
export async function writeParquet(
  data: Table | Query,
  target: Target,
  options: WriteParquetOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => parquetFormat.write(data, target, options));
}

/**
 * Writes a table or a query's result as CSV, formatted on every core. Numbers and times are exact, and
 * null stays apart from `""`. A file appears whole or not at all.
 */
export async function writeCsv(
  data: Table | Query,
  target: Target,
  options: WriteCsvOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => writeCsvLazily(data, target, options));
}
