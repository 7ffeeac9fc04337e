import type { Schema } from '@strida/columns';
import { openSource, UTF8, type Input, type Source } from '@strida/io';
import { MemoryBudget } from '@strida/runtime';
import { tableOf, type Table } from '@strida/table';
import { TypeInference } from './infer/type-inference.ts';
import { checkCsvOptions, type CsvOptions } from './options.ts';
import { readTask } from './parse/read-task.ts';
import { keptColumns, parseSettings } from './read/open-csv.ts';
import { settleTypes, type TypedScan } from './read/parse-columns.ts';
import { verifiedChunks } from './read/read-loop.ts';
import { ReadNotes } from './read/read-notes.ts';
import { startJob } from './read/start-job.ts';
import { BatchTypes, BlockBatch, StoredChunk } from './read/stored-chunk.ts';
import { sniffLayout } from './sniff/sniff-layout.ts';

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

function dialectOf({ firstLayout, options, ledger, settings, notes }: TypedScan): CsvDialect {
  const { delimiter, quote, escape } = firstLayout.dialect;
  const floats = settings.names
    .map((_, column) => ledger.candidateOf(column))
    .filter(({ type }) => type.startsWith('float'));
  const hasCommas = floats.length > 0 && floats.every(({ decimal }) => decimal === ',');
  const decimal = options.decimal ?? (hasCommas ? ',' : '.');
  return {
    encoding: notes.firstEncoding ?? UTF8,
    delimiter,
    quote,
    escape,
    decimal,
    skipRows: firstLayout.skipRows,
  };
}

export interface CsvRead {
  table: Table;
  dialect: CsvDialect;
}

async function readInputs(inputs: Input[], options: CsvOptions, keepsValues: boolean): Promise<CsvRead> {
  const firstLayout = await sniffLayout(inputs[0], options);
  const settings = parseSettings(firstLayout, options, inputs[0].name);
  const job = await startJob(readTask, { settings, keepsValues }, inputs, settings, options, keepsValues);
  try {
    const ledger = new TypeInference(settings);
    const notes = new ReadNotes(options);
    const scan = {
      inputs,
      firstLayout,
      options,
      settings,
      job,
      ledger,
      notes,
      // Not a copy: a task that waits in the queue gains from what is learnt meanwhile.
      nextTask: () => ({ rungs: ledger.rungs }),
    };
    const budget = new MemoryBudget(options.memoryLimit);
    const chunks: StoredChunk[] = [];
    for await (const { task, result } of verifiedChunks(scan)) {
      budget.hold(
        readTask.bytesOf!(task, result),
        'The table',
        'Query the file with scanCsv, read fewer columns',
      );
      chunks.push(new StoredChunk(task, result));
    }
    notes.endRead();
    await settleTypes(scan, chunks);
    const fields = settings.names
      .slice(0, keptColumns(scan, ledger))
      .map((name, column) => ({ name, type: ledger.candidateOf(column).type }));
    notes.droppedColumns(settings.names.length - fields.length, scan);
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
  const inputs = openSource(source, options.encoding);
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
