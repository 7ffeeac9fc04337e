import { BATCH_ROWS, checkKnown, isString, type Field } from '@strida/columns';
import type { OpenSource, Output, Pipeline, QueryOptions, Run } from '@strida/engine';
import { spanOver, type ByteRange } from '@strida/io';
import { invalidArgument, plural } from '@strida/runtime';
import { runTasks } from '@strida/scheduler';
import { roundedTimes } from '../../shared/lost-precision.ts';
import type { ReadContext } from '../../shared/read-context.ts';
import {
  checkSameNames,
  checkSameTypes,
  uniteDecimals,
  wantedColumns,
  warnOfRawCounts,
} from '../../shared/stored-columns.ts';
import { ParquetFile } from './parquet-file.ts';
import { planTasks, type PlannedTask } from './plan-tasks.ts';
import { parquetTask, type ParquetTask } from './scan-task.ts';

/** The part of the files that a scan stands for. */
export interface ParquetSelection {
  readonly columns?: readonly string[];
  readonly limit?: number;
  readonly rowGroups?: readonly number[];
  /** Those of a longer list that the files are part of. */
  readonly fields?: readonly Field[];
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

async function* scan(
  context: ReadContext,
  run: Run,
  planned: readonly PlannedTask[],
  pipeline: Pipeline,
  onProgress: QueryOptions['onProgress'],
): AsyncGenerator<Output> {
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
    const { file, firstRow, rowInFile, rows } = planned[index++];
    run.accept(output, firstRow, (row) => ({ file: file.input.name, row: rowInFile + row }));
    for (const column of rounded) context.warn(roundedTimes(column));
    onProgress?.({ done: (done += rows), total });
    yield output;
  }
  if (total === 0) onProgress?.({ done, total });
}

/** Opens Parquet files for one run of a query. */
export async function openParquet(
  context: ReadContext,
  selection: ParquetSelection,
  run: Run,
): Promise<OpenSource> {
  const { columns: chosen, limit = Infinity, rowGroups } = selection;
  const files: ParquetFile[] = [];
  for (const input of context.inputs) files.push(await ParquetFile.open(await context.rereadable(input)));
  const warnings = uniteDecimals(files, selection.fields);
  const [first] = files;
  const all = [...first.columns.keys()];
  checkKnown(chosen ?? [], all);
  for (const file of files) {
    checkSameNames(file, first, chosen);
    const absent = rowGroups?.find((index) => !file.groups[index]);
    if (absent !== undefined)
      throw invalidArgument(
        `There is no row group ${absent} in a file of ${plural(file.groups.length, 'row group')}.`,
      );
  }
  return {
    names: chosen ?? all,
    notes: () => ({ warnings: context.warnings }),
    close: () => context.close(),
    reader(names, { rows = Infinity }) {
      const wanted = files.map((file) => [file, wantedColumns(file, names)] as const);
      for (const file of files) checkSameTypes(file, first, names);
      context.warnOfColumns(warnings, names);
      warnOfRawCounts(context, first, names);
      return {
        fields: wantedColumns(first, names).map(({ name, decoding: { type } }, place) => ({
          name,
          type,
          isBlank: isString(type) && wanted.every(([file, columns]) => file.hasNoValues(columns[place])),
        })),
        async *run(pipeline, onProgress) {
          const planned = await planTasks(wanted, pipeline.stages, Math.min(limit, rows), rowGroups);
          yield* scan(context, run, planned, pipeline, onProgress);
        },
      };
    },
  };
}
