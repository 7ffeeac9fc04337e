// The formats are two fifths of the code, so a process that reads only CSV does not load them.
import type { EventEmitter } from 'node:events';
import type { Schema } from '@strida/columns';
import type { QueryOptions } from '@strida/engine';
import type { ArrowOptions, NdjsonOptions, WriteArrowOptions, WriteParquetOptions } from '@strida/formats';
import type { Source } from '@strida/io';
import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type * as Formats from './loaded-formats.ts';

/** A stream that fails meanwhile keeps its error for the format to find, and must not end the process. */
async function loadFormats(place: Source | Target): Promise<typeof Formats> {
  const stream = place as Partial<EventEmitter> | undefined;
  const keepError = (): void => {};
  stream?.on?.('error', keepError);
  try {
    return await import('./loaded-formats.ts');
  } finally {
    stream?.off?.('error', keepError);
  }
}

/**
 * Reads an Arrow IPC file or stream, or Feather version 2, into a table. Only the buffers of the wanted
 * columns are read, and each is checked.
 */
export async function readArrow(source: Source, options?: ArrowOptions): Promise<Table> {
  return (await loadFormats(source)).readArrow(source, options);
}

/**
 * Reads a JSON object a line into a table, on every core. Every key is a column, whose type all of its
 * values decide; 64-bit integers keep every digit, and arrays and objects stay as JSON text.
 */
export async function readNdjson<const S extends Schema = Record<never, never>>(
  source: Source,
  options?: NdjsonOptions<S>,
): Promise<Table<S & Schema>> {
  return (await loadFormats(source)).readNdjson(source, options);
}

/**
 * Writes a table or a query's result as uncompressed Arrow IPC, which is also Feather version 2.
 * Every type keeps its values. A file appears whole or not at all.
 */
export async function writeArrow(
  data: Table | Query,
  target: Target,
  options?: WriteArrowOptions,
): Promise<WriteSummary> {
  return (await loadFormats(target)).writeArrow(data, target, options);
}

/**
 * Writes a table or a query's result as a JSON object a line. 64-bit integers keep every digit; times,
 * NaN and the infinities are strings. A file appears whole or not at all.
 */
export async function writeNdjson(
  data: Table | Query,
  target: Target,
  options?: QueryOptions,
): Promise<WriteSummary> {
  return (await loadFormats(target)).writeNdjson(data, target, options);
}

/**
 * Writes a table or a query's result as Parquet, with dictionaries, statistics and checksums. Row groups
 * are encoded on every core. A file appears whole or not at all.
 */
export async function writeParquet(
  data: Table | Query,
  target: Target,
  options?: WriteParquetOptions,
): Promise<WriteSummary> {
  return (await loadFormats(target)).writeParquet(data, target, options);
}
