// Makes a table or a query of a format that is read as one batch after another.
import { statSync } from 'node:fs';
import { shortBatches, type Batch, type Field } from '@strida/columns';
import type { ColumnTest, OpenSource, Run } from '@strida/engine';
import { pathsOf, type Source } from '@strida/io';
import type { Progress } from '@strida/scheduler';
import { tableOf, type Table } from '@strida/table';
import { Inputs } from './inputs.ts';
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
  readonly name: string;
  /** Whether UTF-16 is to be looked for. */
  readonly isText?: boolean;
  /** `willHold` says that every batch will be kept, so some may be made at once. */
  open(inputs: Inputs, options: Options, willHold: boolean, keepsDigits?: ColumnTest): Promise<OpenFormat>;
}

function inputsOf<Options>(
  { name, isText }: BatchFormat<Options>,
  source: Source,
  options: CommonReadOptions,
): Inputs {
  return new Inputs(source, name, isText ? undefined : 'utf-8', options);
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
  const inputs = inputsOf(format, source, options);
  try {
    const open = await format.open(inputs, options, true);
    const fields = open.fields(open.names);
    const all: Batch[] = [];
    for await (const { batches, bytes } of withProgress(
      open.batches(open.names),
      inputs.size,
      options.onProgress,
    )) {
      inputs.budget.hold(bytes, 'The table', 'Read fewer columns');
      for (const batch of shortBatches(batches)) all.push(batch);
    }
    return tableOf(fields, all, { warnings: inputs.warnings });
  } finally {
    inputs.close();
    // The signal's reason replaces whatever the interruption made of the read.
    options.signal?.throwIfAborted();
  }
}

interface Opened {
  readonly open: OpenFormat;
  readonly inputs: Inputs;
}

async function sourceOver(
  run: Run,
  paths: readonly string[],
  openInputs: () => Promise<Opened>,
): Promise<OpenSource> {
  let opened = await openInputs();
  let isUsed = false;
  return {
    names: opened.open.names,
    rewind: () =>
      !isUsed ||
      (paths.length > 0 && paths.every((path) => statSync(path, { throwIfNoEntry: false })?.isFile())),
    notes: () => ({ warnings: opened.inputs.warnings }),
    close: () => opened.inputs.close(),
    async reader(names, { rows }) {
      // The run is starting again.
      if (isUsed) {
        opened.inputs.close();
        [opened, isUsed] = [await openInputs(), false];
      }
      const { open, inputs } = opened;
      async function* sets(onProgress: CommonReadOptions['onProgress']): AsyncGenerator<readonly Batch[]> {
        for await (const { batches } of withProgress(open.batches(names, rows), inputs.size, onProgress))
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
            inputs.interrupt();
            await all.return(undefined);
          }
        },
      };
    },
  };
}

/** Opens a source for one run of a query. */
export function openBatches<Options extends CommonReadOptions>(
  format: BatchFormat<Options>,
  source: Source,
  options: Options,
  run: Run,
  keepsDigits: ColumnTest | undefined,
): Promise<OpenSource> {
  return sourceOver(run, pathsOf(source) ?? [], async () => {
    const own = { ...options, ...run.options };
    const inputs = inputsOf(format, source, own);
    try {
      return { open: await format.open(inputs, own, false, keepsDigits), inputs };
    } catch (error) {
      inputs.close();
      own.signal?.throwIfAborted();
      throw error;
    }
  });
}
