import { BATCH_ROWS, isInteger, isString, unknownColumn, type Notes } from '@strida/columns';
import {
  errorOfFault,
  type Demand,
  type OpenSource,
  type Output,
  type Pipeline,
  type Run,
  type SourceReader,
} from '@strida/engine';
import { spanOver, type ByteRange } from '@strida/io';
import { invalidArgument, plural } from '@strida/runtime';
import { runTasks, type Progress } from '@strida/scheduler';
import type { ReadContext } from '../../shared/read-context.ts';
import { rawCountsWarning } from '../../shared/raw-counts.ts';
import { checkSameNames, checkSameTypes } from '../../shared/same-columns.ts';
import { ParquetFile } from './parquet-file.ts';
import { planTasks, type PlannedTask } from './plan-tasks.ts';
import { parquetTask, type ParquetTask } from './scan-task.ts';

/** The part of the files that a scan stands for. */
export interface ParquetSelection {
  readonly columns?: readonly string[];
  readonly limit?: number;
  readonly rowGroups?: readonly number[];
}

// A batch stays in cache between its decoding and its use.
const BATCH_BYTES = 2 * 1024 * 1024;
// Below this, the calling thread is done before a worker could help.
const POOLED_BYTES = 4 * 1024 * 1024;

async function taskOf(
  { file: { input }, columns, slices, rows, bytes }: PlannedTask,
  run: Run,
): Promise<ParquetTask> {
  const ranges = slices.flatMap(({ chunks }) => chunks.map(({ start, end }): ByteRange => [start, end]));
  return {
    file: input.name,
    span: await spanOver(input, ranges),
    decodings: columns.map(({ decoding }) => decoding),
    slices,
    batchRows: Math.min(Math.ceil((BATCH_BYTES * rows) / bytes), BATCH_ROWS, rows),
    spare: run.spares.pop(),
  };
}

/** Parquet files for the length of one run. */
export class OpenParquet implements OpenSource {
  readonly names: readonly string[];
  private readonly context: ReadContext;
  private readonly files: readonly ParquetFile[];
  private readonly selection: ParquetSelection;
  private readonly run: Run;

  private constructor(
    context: ReadContext,
    files: readonly ParquetFile[],
    selection: ParquetSelection,
    run: Run,
  ) {
    const [first] = files;
    const all = [...first.columns.keys()];
    this.context = context;
    this.files = files;
    this.selection = selection;
    this.run = run;
    this.names = selection.columns ?? all;
    for (const name of this.names) if (!first.columns.has(name)) throw unknownColumn(name, all);
    for (const file of files) {
      const own = { file: file.input.name, names: [...file.columns.keys()] };
      checkSameNames(own, { file: first.input.name, names: all }, selection.columns);
      const absent = selection.rowGroups?.find((index) => !file.groups[index]);
      if (absent !== undefined)
        throw invalidArgument(
          `There is no row group ${absent} in a file of ${plural(file.groups.length, 'row group')}.`,
        );
    }
  }

  static async open(context: ReadContext, selection: ParquetSelection, run: Run): Promise<OpenParquet> {
    const files: ParquetFile[] = [];
    for (const input of context.inputs) files.push(await ParquetFile.open(await context.rereadable(input)));
    return new OpenParquet(context, files, selection, run);
  }

  reader(names: readonly string[], demand: Demand): SourceReader {
    const files = this.files.map((file) => [file, names.map((name) => file.wanted(name))] as const);
    const [[first, firsts]] = files;
    for (const [file, columns] of files)
      checkSameTypes({ file: file.input.name, columns }, { file: first.input.name, columns: firsts });
    for (const { name, meaning, decoding } of firsts)
      if (meaning && isInteger(decoding.type))
        this.context.warn(rawCountsWarning(name, meaning, first.input.name));
    const { limit = Infinity, rowGroups } = this.selection;
    return {
      fields: firsts.map(({ name, decoding: { type } }, place) => ({
        name,
        type,
        isBlank: isString(type) && files.every(([file, columns]) => file.hasNoValues(columns[place])),
      })),
      run: (pipeline, onProgress) =>
        this.scan(
          () => planTasks(files, pipeline.stages, Math.min(limit, demand.rows ?? Infinity), rowGroups),
          pipeline,
          onProgress,
        ),
    };
  }

  notes(): Notes {
    return { warnings: this.context.warnings };
  }

  close(): void {
    this.context.close();
  }

  private async *scan(
    plan: () => Promise<readonly PlannedTask[]>,
    pipeline: Pipeline,
    onProgress: ((progress: Progress) => void) | undefined,
  ): AsyncGenerator<Output> {
    const { run, context } = this;
    const planned = await plan();
    async function* tasks(): AsyncGenerator<ParquetTask> {
      for (const task of planned) yield await taskOf(task, run);
    }
    const total = planned.reduce((sum, { rows }) => sum + rows, 0);
    const bytes = planned.reduce((sum, task) => sum + task.bytes, 0);
    const isKept = pipeline.stages.length === 0 && pipeline.sink.op === 'store';
    const options = {
      signal: run.options.signal,
      threads: run.threadsFor(pipeline),
      tasks: bytes < POOLED_BYTES ? 1 : planned.length,
      expectedBytes: isKept ? bytes : undefined,
    };
    let [index, done] = [0, 0];
    for await (const { output, rounded } of runTasks(parquetTask, pipeline, tasks(), options)) {
      const { firstRow, rows } = planned[index++];
      if (output.fault) throw errorOfFault(output.fault, firstRow);
      for (const column of rounded) context.warnOfRounding(column);
      onProgress?.({ done: (done += rows), total });
      yield output;
    }
    if (total === 0) onProgress?.({ done, total });
  }
}
