import { resolve } from 'node:path';
import type { QuerySource } from '@strida/engine';
import { isStream, pathsOf, type Source } from '@strida/io';
import { printable, rule, type Rules } from '@strida/runtime';
import { queryOf, type Query, type Table } from '@strida/table';
import type { Inputs } from '../../shared/inputs.ts';
import { checkReadOptions, READ_RULES, type CommonReadOptions } from '../../shared/read-options.ts';
import { deferStreamErrors, scannedTwice } from '../../shared/stream-errors.ts';

/** How to read Parquet. */
export interface ParquetOptions extends CommonReadOptions {
  /** The most rows to read. */
  limit?: number | undefined;
}

export const PARQUET_RULES: Rules<ParquetOptions> = { ...READ_RULES, limit: rule.integer(0) };

async function inputsOf(source: Source, options: CommonReadOptions): Promise<Inputs> {
  return new (await import('../../shared/inputs.ts')).Inputs(source, 'Parquet', 'utf-8', options);
}

/** As `scanParquet`, but of each file's given row groups alone, in the order given. */
export function scanParquetGroups(
  source: Source,
  options: ParquetOptions,
  rowGroups?: readonly number[],
): Query {
  checkReadOptions(options, PARQUET_RULES);
  const { signal, threads, onProgress, memoryLimit, onWarning, ...reading } = options;
  const paths = pathsOf(source);
  deferStreamErrors(source);
  let isUsed = false;
  const scan: QuerySource = {
    label: printable(`scanParquet ${paths?.join(', ') ?? (isStream(source) ? 'a stream' : 'bytes')}`),
    paths:
      paths ?? [(source as { path?: unknown } | undefined)?.path].filter((path) => typeof path === 'string'),
    defaults: { signal, threads, onProgress, memoryLimit },
    toJSON: () => ({
      format: 'parquet',
      paths: paths?.map((path) => resolve(path)),
      options: reading,
      ...(rowGroups && { rowGroups }),
    }),
    async open(run) {
      if (isUsed) throw scannedTwice('readParquet');
      isUsed = isStream(source);
      const { OpenParquet } = await import('./parquet-source.ts');
      const inputs = await inputsOf(source, { ...run.options, onWarning });
      try {
        return await OpenParquet.open(inputs, { ...reading, rowGroups }, run);
      } catch (error) {
        inputs.close();
        run.options.signal?.throwIfAborted();
        throw error;
      }
    },
  };
  return queryOf({ op: 'source', source: scan });
}

/** The rows in each of a file's row groups, from its footer. */
export async function parquetGroupRows(path: string): Promise<number[]> {
  const { ParquetFile } = await import('./parquet-file.ts');
  const inputs = await inputsOf(path, {});
  try {
    return (await ParquetFile.open(inputs.list[0])).groups.map(({ rows }) => rows);
  } finally {
    inputs.close();
  }
}

/**
 * A query over Parquet that reads only the columns it uses, and passes over row groups whose statistics
 * rule out its filters. `signal`, `threads`, `onProgress` and `memoryLimit` are defaults for its runs.
 */
export function scanParquet(source: Source, options: ParquetOptions = {}): Query {
  return scanParquetGroups(source, options);
}

/** Reads Parquet into a table, decoding its row groups on every core. */
export async function readParquet(source: Source, options: ParquetOptions = {}): Promise<Table> {
  return scanParquet(source, options).collect();
}
