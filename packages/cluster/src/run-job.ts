// What a worker does for each kind of job. Each leaves its result in the folder, so doing one twice does no harm.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { StridaError } from '@strida/core';
import { csvRangeSource, surveyRange } from '@strida/csv';
import { readArrow, scanParquetGroups, writeArrow, writeParquet } from '@strida/formats';
import type { RunOptions } from '@strida/scheduler';
import {
  fromPartials,
  partialGroups,
  planOf,
  queryOf,
  sourcesOf,
  type Plan,
  type QuerySource,
  type Table,
} from '@strida/table';
import { checkUnchanged } from './file-stamps.ts';
import { inputsOf, type JobData, type Leaf, type PartResult, type ResultOf, type Work } from './jobs.ts';
import { OutputFolder } from './output-folder.ts';
import { emptySource, hasGrouping, withSources } from './split-plan.ts';

type JobOf<Kind> = JobData & { kind: Kind };
type Options = Pick<RunOptions, 'signal' | 'threads'>;

export function resultKey(work: Work): string {
  if (work.kind !== 'survey') return work.kind === 'part' ? `part-${work.index}` : 'finish';
  return `survey-${createHash('sha256').update(JSON.stringify(work.range)).digest('hex').slice(0, 24)}`;
}

/** A part that someone has deleted since is not done. */
export function savedResult<Kind extends Work['kind']>(
  folder: OutputFolder,
  work: Work & { kind: Kind },
): ResultOf[Kind] | undefined {
  const result = folder.result<ResultOf[Kind]>(resultKey(work));
  const own: Work = work;
  return own.kind === 'part' && !hasGrouping(own.plan) && !folder.has(OutputFolder.partName(own.index))
    ? undefined
    : result;
}

/** The latest run's joined tables, which every one of its jobs needs. */
let cached: { token: string; tables: Map<Leaf, Table> } | undefined;

async function boundPlan(
  { plan, token }: JobOf<'part' | 'finish'>,
  folder: OutputFolder,
  input: QuerySource,
  options: Options,
): Promise<Plan<QuerySource>> {
  if (cached?.token !== token) cached = { token, tables: new Map() };
  const { tables } = cached;
  for (const leaf of sourcesOf(plan)) {
    if (leaf !== 'input' && !tables.has(leaf))
      tables.set(leaf, await readArrow(folder.stateFile(`${leaf}.arrow`), options));
  }
  return withSources(plan, (leaf) => (leaf === 'input' ? input : sourcesOf(planOf(tables.get(leaf)))[0]));
}

async function runPart(job: JobOf<'part'>, folder: OutputFolder, options: Options): Promise<PartResult> {
  const { piece, index, token } = job;
  const input =
    piece.format === 'csv'
      ? csvRangeSource(piece.range, piece.options)
      : sourcesOf(planOf(scanParquetGroups(piece.path, { columns: piece.columns }, piece.rowGroups)))[0];
  const plan = await boundPlan(job, folder, input, options);
  if (!hasGrouping(plan)) {
    const target = join(folder.path, OutputFolder.partName(index));
    const { numRows, warnings } = await folder.publish(token, target, (path) =>
      writeParquet(queryOf(plan), path, options),
    );
    return { rows: numRows, warnings };
  }
  const partial = await partialGroups(plan, options);
  await folder.publish(token, folder.stateFile(`groups-${index}.arrow`), (path) =>
    writeArrow(partial, path, options),
  );
  return { rows: partial.numRows, warnings: partial.warnings };
}

async function runFinish(
  job: JobOf<'finish'>,
  folder: OutputFolder,
  options: Options,
): Promise<ResultOf['finish']> {
  const { parts, names, fields, token } = job;
  const result = { rows: 0, parts };
  if (hasGrouping(job.plan)) {
    async function* partials(): AsyncGenerator<Table> {
      for (let index = 0; index < parts; index++)
        yield await readArrow(folder.stateFile(`groups-${index}.arrow`), options);
    }
    const table = await fromPartials(
      await boundPlan(
        job,
        folder,
        emptySource(names, () => fields),
        options,
      ),
      partials,
      options,
    );
    await folder.publish(token, join(folder.path, OutputFolder.partName(0)), (path) =>
      writeParquet(table, path, options),
    );
    Object.assign(result, { rows: table.numRows, parts: 1 });
  } else {
    for (let index = 0; index < parts; index++) {
      const part = folder.result<PartResult>(`part-${index}`);
      if (!part)
        throw new StridaError('IO_ERROR', `the record of part ${index} is gone. Run the command again.`, {
          file: folder.path,
        });
      result.rows += part.rows;
    }
  }
  folder.finish(token, result.rows, result.parts);
  return result;
}

export async function runJob(job: JobData, folder: OutputFolder, options: Options): Promise<unknown> {
  if (job.kind === 'finish') return runFinish(job, folder, options);
  const saved = savedResult(folder, job);
  if (saved) return saved;
  const checkInputs = (): void => inputsOf(job).forEach((path, at) => checkUnchanged(path, job.stamps[at]));
  checkInputs();
  const result = await (job.kind === 'part'
    ? runPart(job, folder, options)
    : surveyRange(job.range, { ...job.options, ...options }));
  checkInputs();
  await folder.saveResult(job.token, resultKey(job), result);
  return result;
}
