// The public calls that choose a format from the registry.
import type { ColumnFormats, ReadSchema, Schema } from '@strida/columns';
import {
  formatInfo,
  formatOfSource,
  keepingStreamErrors,
  readAny,
  registeredFormats,
  registerFormats,
  scanAny,
  writeAny,
  type FormatInfo,
  type FormatOptions,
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
export interface ScanOptions<
  S extends Schema = Schema,
  Formats extends ColumnFormats = ColumnFormats,
  Zone extends string | undefined = string | undefined,
>
  extends Omit<ReaderOptions, 'schema' | 'formats' | 'timeZone'>, FormatOptions<Formats, Zone> {
  /** The source's format. By default its extension tells, or else its first bytes, or else it is CSV. */
  format?: FormatName | undefined;
  /** Types for some or all of the columns of CSV or NDJSON. */
  schema?: S | undefined;
}

/** How to read a source of any format. An option that its format does not take is an error. */
export interface ReadOptions<
  S extends Schema = Schema,
  Formats extends ColumnFormats = ColumnFormats,
  Zone extends string | undefined = string | undefined,
> extends ScanOptions<S, Formats, Zone> {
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
export async function read<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(source: Source, options: ReadOptions<S, Formats, Zone> = {}): Promise<Table<ReadSchema<S, Formats, Zone>>> {
  return keepingStreamErrors(
    source,
    () => readAny(source, options) as Promise<Table<ReadSchema<S, Formats, Zone>>>,
  );
}

/** A query over a source of any format, which is chosen as `read` chooses it. */
export function scan<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(source: Source, options: ScanOptions<S, Formats, Zone> = {}): Query<ReadSchema<S, Formats, Zone>> {
  return scanAny(source, options) as Query<ReadSchema<S, Formats, Zone>>;
}

/** Writes a table or a query's result in the format that `format` or the target's extension names. A file appears whole or not at all. */
export async function write(
  data: Table | Query,
  target: Target,
  options: WriteOptions = {},
): Promise<WriteSummary> {
  return keepingStreamErrors(target, () => writeAny(data, target, options));
}
