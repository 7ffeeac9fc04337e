import { resolve } from 'node:path';
import type { Field } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import type { Source } from '@strida/io';
import { rule, type Rules } from '@strida/runtime';
import { queryOf, type Query, type Table } from '@strida/table';
import type { ReadContext } from '../../shared/read-context.ts';
import { checkReadOptions, READ_RULES, type CommonReadOptions } from '../../shared/read-options.ts';
import { scannedSource } from '../../shared/scanned-source.ts';

/** How to read Parquet. */
export interface ParquetOptions extends CommonReadOptions {
  /** The most rows to read. */
  limit?: number | undefined;
}

export const PARQUET_RULES: Rules<ParquetOptions> = { ...READ_RULES, limit: rule.integer(0) };

async function contextOf(source: Source, options: CommonReadOptions): Promise<ReadContext> {
  return new (await import('../../shared/read-context.ts')).ReadContext(
    source,
    { title: 'Parquet' },
    options,
  );
}

/** As `scanParquet`, but of each file's given row groups alone, in the order given. */
export function scanParquetGroups(
  source: Source,
  options: ParquetOptions,
  rowGroups?: readonly number[],
  fields?: readonly Field[],
): Query {
  checkReadOptions(options, PARQUET_RULES);
  const { signal, threads, onProgress, memoryLimit, onWarning, ...reading } = options;
  const defaults = { signal, threads, onProgress, memoryLimit };
  const { paths, common, claim } = scannedSource('scanParquet', source, defaults);
  const scan: QuerySource = {
    ...common,
    toJSON: () => ({
      format: 'parquet',
      paths: paths?.map((path) => resolve(path)),
      options: reading,
      ...(rowGroups && { rowGroups }),
    }),
    async open(run) {
      claim();
      const { openParquet } = await import('./parquet-source.ts');
      const context = await contextOf(source, { ...run.options, onWarning });
      return context.opening(openParquet(context, { ...reading, rowGroups, fields }, run));
    },
  };
  return queryOf({ op: 'source', source: scan });
}

/** The rows in each of a file's row groups, from its footer. */
export async function parquetGroupRows(path: string): Promise<number[]> {
  const { ParquetFile } = await import('./parquet-file.ts');
  const context = await contextOf(path, {});
  try {
    return (await ParquetFile.open(context.inputs[0])).groups.map(({ rows }) => rows);
  } finally {
    context.close();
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
