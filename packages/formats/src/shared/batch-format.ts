// Makes a table or a query of a format that is read as one batch after another.
import { statSync } from 'node:fs';
import { shortBatches, type Batch, type Field } from '@strida/columns';
import type { ColumnTest, OpenSource, Run } from '@strida/engine';
import { pathsOf, type Source } from '@strida/io';
import type { Progress } from '@strida/scheduler';
import { tableOf, type Table } from '@strida/table';
import { ReadContext } from './read-context.ts';
import type { CommonReadOptions } from './read-options.ts';

export interface BatchSet {
  readonly batches: readonly Batch[];
  /** The memory that they take. */
  readonly bytes: number;
  /** The input's bytes that have been read. */
  readonly done: number;
}

export interface OpenFormat {
  readonly names: readonly string[];
  fields(names: readonly string[]): Field[];
  /** Called once. No more than `rows` are needed. */
  batches(names: readonly string[], rows?: number): AsyncIterable<BatchSet> | Iterable<BatchSet>;
}

export interface BatchFormat<Options> {
  readonly title: string;
  readonly isText?: boolean;
  /** `willHold` says that every batch will be kept, so some may be made at once. */
  open(
    context: ReadContext,
    options: Options,
    willHold: boolean,
    keepsDigits?: ColumnTest,
  ): Promise<OpenFormat>;
}

async function* withProgress(
  sets: AsyncIterable<BatchSet> | Iterable<BatchSet>,
  total: number | undefined,
  onProgress: ((progress: Progress) => void) | undefined,
): AsyncGenerator<BatchSet> {
  let done = 0;
  for await (const set of sets) {
    if (set.done > done && set.done !== total) onProgress?.({ done: (done = set.done), total });
    yield set;
  }
  onProgress?.({ done: total ?? done, total: total ?? done });
}

export async function collectBatches<Options extends CommonReadOptions>(
  format: BatchFormat<Options>,
  source: Source,
  options: Options,
): Promise<Table> {
  const context = new ReadContext(source, format, options);
  try {
    const open = await format.open(context, options, true);
    const fields = open.fields(open.names);
    const all: Batch[] = [];
    const sets = withProgress(open.batches(open.names), context.size, options.onProgress);
    for await (const { batches, bytes } of sets) {
      context.budget.hold(bytes, 'The table', 'Read fewer columns');
      for (const batch of shortBatches(batches)) all.push(batch);
    }
    return tableOf(fields, all, { warnings: context.warnings });
  } finally {
    context.close();
    // The signal's reason replaces whatever the interruption made of the read.
    options.signal?.throwIfAborted();
  }
}

/** Opens a source for one run of a query. */
export async function openBatches<Options extends CommonReadOptions>(
  format: BatchFormat<Options>,
  source: Source,
  given: Options,
  run: Run,
  keepsDigits: ColumnTest | undefined,
): Promise<OpenSource> {
  const options = { ...given, ...run.options };
  async function openAnew(): Promise<{ context: ReadContext; open: OpenFormat }> {
    const context = new ReadContext(source, format, options);
    return { context, open: await context.opening(format.open(context, options, false, keepsDigits)) };
  }
  let opened = await openAnew();
  let isUsed = false;
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  return {
    names: opened.open.names,
    rewind: () => !isUsed || (pathsOf(source)?.every(isFile) ?? false),
    notes: () => ({ warnings: opened.context.warnings }),
    close: () => opened.context.close(),
    async reader(names, { rows }) {
      // The run is starting again.
      if (isUsed) {
        opened.context.close();
        [opened, isUsed] = [await openAnew(), false];
      }
      const { context, open } = opened;
      async function* sets(onProgress: CommonReadOptions['onProgress']): AsyncGenerator<readonly Batch[]> {
        for await (const { batches } of withProgress(open.batches(names, rows), context.size, onProgress))
          for (const batch of shortBatches(batches)) yield [batch];
      }
      return {
        fields: open.fields(names),
        async *run(pipeline, onProgress) {
          isUsed = true;
          const all = sets(onProgress);
          try {
            yield* run.after(pipeline, all);
          } finally {
            // Its threads must have stopped before the inputs close.
            context.interrupt();
            await all.return(undefined);
          }
        },
      };
    },
  };
}
