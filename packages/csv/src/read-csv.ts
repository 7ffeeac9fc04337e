import { plural } from '@strida/core';
import { Job } from '@strida/scheduler';
import { tableOf, type Field, type Schema, type Table } from '@strida/table';
import { pooledBytes } from './chunk-size.ts';
import { checkCsvOptions, type CsvOptions } from './options.ts';
import { planScan } from './plan.ts';
import { ReadNotes } from './read-notes.ts';
import { readTask } from './scan/read-task.ts';
import { settleTypes } from './settle-types.ts';
import { sniffLayout } from './sniff/layout.ts';
import type { Input } from './source/input.ts';
import { openSource, type Source } from './source/sources.ts';
import { BatchTypes, BlockBatch, StoredChunk } from './stored-chunk.ts';
import { TypeLedger } from './types/type-ledger.ts';
import { totalBytes, verifiedChunks, type Scan } from './verified-chunks.ts';

// A read that stops this early is over before a worker has started.
const SMALL_LIMIT = 10_000;
// A stream's size is not known, only that it is not small.
const STREAM_BYTES = 64 * 1024 * 1024;

/** How a file is written. Each member can be passed back as the option of the same name. */
export interface CsvDialect {
  encoding: string;
  delimiter: string;
  quote: string;
  escape: string;
  decimal: '.' | ',';
  /** The lines before the header. */
  skipRows: number;
}

/** What `sniffCsv` finds. */
export interface CsvDescription extends CsvDialect {
  schema: Schema;
}

/** The columns, less any at the end that have neither a name nor a value. */
function finalFields(
  { settings, ledger, firstLayout, options, notes, inputs }: Scan,
  hasRows: boolean,
): Field[] {
  const fields = settings.names.map((name, column) => ({ name, type: ledger.readingOf(column).type }));
  const fewest = options.columns || !hasRows ? fields.length : fields.length - firstLayout.unnamedAtEnd;
  while (fields.length > fewest && ledger.readingOf(fields.length - 1).isBlank) fields.pop();
  const dropped = settings.names.length - fields.length;
  if (dropped > 0) {
    const message = `left out ${plural(dropped, 'last column')} with no name and no values.`;
    notes.warn({
      code: 'SKIPPED_EMPTY_COLUMNS',
      message,
      file: inputs[0].name,
      line: firstLayout.skipRows + 1,
    });
  }
  return fields;
}

function dialectOf({ firstLayout, options, ledger, settings }: Scan): CsvDialect {
  const { delimiter, quote, escape } = firstLayout.dialect;
  const floats = settings.names
    .map((_, column) => ledger.readingOf(column))
    .filter(({ type }) => type.startsWith('float'));
  const hasCommas = floats.length > 0 && floats.every(({ decimal }) => decimal === ',');
  const decimal = options.decimal ?? (hasCommas ? ',' : '.');
  return { encoding: 'utf-8', delimiter, quote, escape, decimal, skipRows: firstLayout.skipRows };
}

export interface CsvRead {
  table: Table;
  dialect: CsvDialect;
}

async function readInputs(inputs: Input[], options: CsvOptions, keepsValues: boolean): Promise<CsvRead> {
  const firstLayout = await sniffLayout(inputs[0], options);
  const settings = planScan(firstLayout, options, inputs[0].name);
  const isShort = options.limit !== undefined && options.limit <= SMALL_LIMIT;
  const start = isShort || inputs.length > 1 ? undefined : await inputs[0].span(0, pooledBytes(options));
  const expectedBytes = isShort ? 0 : start?.isLast ? start.end : (totalBytes(inputs) ?? Infinity);
  const job = Job.start(
    readTask,
    { settings, keepsValues },
    {
      ...options,
      tasks:
        expectedBytes < pooledBytes(options)
          ? 1
          : Math.ceil(expectedBytes / (options.chunkBytes ?? 2 * settings.blockBytes)),
      sharedBytes: Math.min(expectedBytes, totalBytes(inputs) ?? STREAM_BYTES),
    },
  );
  try {
    const ledger = new TypeLedger(settings);
    const scan = { inputs, firstLayout, options, settings, job, ledger, notes: new ReadNotes(options) };
    const chunks: StoredChunk[] = [];
    let rows = 0;
    for await (const { task, result } of verifiedChunks(scan)) {
      chunks.push(new StoredChunk(task, result));
      rows += result.rows;
    }
    await settleTypes(scan, chunks);
    const fields = finalFields(scan, rows > 0);
    const types = new BatchTypes(fields.map(({ type }) => type));
    const batches = chunks.flatMap(({ passes }) =>
      passes[0].blocks.map((_, index) => new BlockBatch(passes, index, types)),
    );
    const table = tableOf(fields, batches, scan.notes);
    return { table, dialect: dialectOf(scan) };
  } finally {
    await job.close();
  }
}

async function read(source: Source, options: CsvOptions, keepsValues: boolean): Promise<CsvRead> {
  checkCsvOptions(options);
  const { signal } = options;
  signal?.throwIfAborted();
  const inputs = openSource(source);
  const close = (): void => inputs.forEach((input) => input.close());
  signal?.addEventListener('abort', close);
  try {
    return await readInputs(inputs, options, keepsValues);
  } finally {
    signal?.removeEventListener('abort', close);
    close();
    // The signal's reason replaces whatever the interruption made of the read.
    signal?.throwIfAborted();
  }
}

export function readCsvWithDialect(source: Source, options: CsvOptions = {}): Promise<CsvRead> {
  return read(source, options, true);
}

/**
 * Reads CSV into a table, on every core. The dialect is sniffed, and each column's type is decided
 * by all of its cells. The whole table is held in memory.
 */
export async function readCsv<const S extends Schema = Record<never, never>>(
  source: Source,
  options: CsvOptions<S> = {},
): Promise<Table<S & Schema>> {
  return (await read(source, options, true)).table as Table<S & Schema>;
}

/**
 * Finds a file's dialect and types without keeping its rows. It reads to the end, so the types are
 * those that `readCsv` gives; `limit` makes it stop sooner.
 */
export async function sniffCsv(source: Source, options: CsvOptions = {}): Promise<CsvDescription> {
  const { table, dialect } = await read(source, options, false);
  return { ...dialect, schema: table.schema };
}
