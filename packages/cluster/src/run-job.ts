// What a worker does for each kind of job. Each leaves its result in the folder, so doing one twice does no harm.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { TableData } from '@strida/columns';
import {
  collect,
  firstGrouping,
  sourcesOf,
  withSources,
  type Plan,
  type PlanHalf,
  type QuerySource,
} from '@strida/engine';
import {
  csvRangeSource,
  readArrow,
  scanParquetGroups,
  surveyRange,
  trialOf,
  writeArrow,
  writeParquet,
  type Trial,
} from '@strida/formats';
import { StridaError } from '@strida/runtime';
import type { RunOptions } from '@strida/scheduler';
import { partsOf, planOf, queryOf, tableOf, type Table, type WriteSummary } from '@strida/table';
import { checkUnchanged } from './file-stamps.ts';
import {
  inputsOf,
  isTransient,
  type JobData,
  type PartResult,
  type Piece,
  type ResultOf,
  type SourceId,
  type Work,
} from './jobs.ts';
import type { OutputFolder } from './output-folder.ts';
import { emptySource } from './split-plan.ts';

type JobOf<Kind> = JobData & { kind: Kind };
type Options = Pick<RunOptions, 'signal' | 'threads'>;

// Once one trial has failed, the others would most likely be done again, so they only survey.
const FAILED_TRIAL = 'failed-trial';

function resultKey(work: Work): string {
  if (work.kind !== 'survey') return work.kind === 'finish' ? 'finish' : `${work.kind}-${work.index}`;
  return `survey-${createHash('sha256').update(JSON.stringify(work.range)).digest('hex').slice(0, 24)}`;
}

/** A part that someone has deleted since is not done. */
export function savedResult<Kind extends Work['kind']>(
  folder: OutputFolder,
  work: Work & { kind: Kind },
): ResultOf[Kind] | undefined {
  const result = folder.result<ResultOf[Kind]>(resultKey(work));
  const own: Work = work;
  const wrote = own.kind === 'part' || (own.kind === 'trial' && (result as Trial | undefined)?.part);
  return wrote && !firstGrouping(own.plan) && !existsSync(folder.partFile(own.index)) ? undefined : result;
}

/** The latest run's joined tables, which every one of its jobs needs. */
let cached: { token: string; tables: Map<SourceId, Table> } | undefined;

async function boundPlan(
  { plan, token }: JobOf<'trial' | 'part' | 'finish'>,
  folder: OutputFolder,
  input: QuerySource,
  options: Options,
): Promise<Plan<QuerySource>> {
  if (cached?.token !== token) cached = { token, tables: new Map() };
  const { tables } = cached;
  for (const id of sourcesOf(plan)) {
    if (id !== 'input' && !tables.has(id))
      tables.set(id, await readArrow(folder.stateFile(`${id}.arrow`), options));
  }
  return withSources(plan, (id) => (id === 'input' ? input : sourcesOf(planOf(tables.get(id)))[0]));
}

function sourceOf(piece: Piece): QuerySource {
  return piece.format === 'csv'
    ? csvRangeSource(piece.range, piece.options)
    : sourcesOf(
        planOf(scanParquetGroups(piece.path, { columns: piece.columns }, piece.rowGroups, piece.fields)),
      )[0];
}

async function collectHalf(half: PlanHalf, options: Options): Promise<Table> {
  const { fields, batches, ...notes } = await collect(half.whole, options, half);
  return tableOf(fields, batches, notes);
}

async function keepRejects(
  rejects: Table,
  index: number,
  folder: OutputFolder,
  options: Options,
): Promise<void> {
  if (rejects.numRows > 0)
    await folder.publish(folder.rejectsFile(index), (path) => writeArrow(rejects, path, options));
}

async function writePart(
  job: JobOf<'trial' | 'part'>,
  input: QuerySource,
  folder: OutputFolder,
  options: Options,
): Promise<WriteSummary> {
  const plan = await boundPlan(job, folder, { ...input, isPart: true }, options);
  if (!firstGrouping(plan))
    return folder.publish(folder.partFile(job.index), (path) => writeParquet(queryOf(plan), path, options));
  const partial = await collectHalf({ whole: plan }, options);
  return folder.publish(folder.stateFile(`groups-${job.index}.arrow`), (path) =>
    writeArrow(partial, path, options),
  );
}

async function runPart(job: JobOf<'part'>, folder: OutputFolder, options: Options): Promise<PartResult> {
  const { numRows, warnings, rejects } = await writePart(job, sourceOf(job.piece), folder, options);
  await keepRejects(rejects, job.index, folder, options);
  return { rows: numRows, warnings };
}

/** A fault may come of the guess. If it is a true one, the part's own job reports it, at its place. */
async function runTrial(job: JobOf<'trial'>, folder: OutputFolder, options: Options): Promise<Trial> {
  const { range, options: csvOptions } = job.piece;
  if (!folder.result(FAILED_TRIAL)) {
    // A resumed run may be about to replace a part that was written on settled types.
    folder.forget(`part-${job.index}`);
    try {
      const input = csvRangeSource(range, csvOptions);
      const { numRows, warnings, rejects } = await writePart(job, input, folder, options);
      if (rejects.numRows === 0) return trialOf(input.stats(), { rows: numRows, warnings });
      // Their lines are known only once the ranges before have been counted.
      await folder.saveResult(FAILED_TRIAL, true);
      return trialOf(input.stats());
    } catch (error) {
      if (!(error instanceof StridaError) || isTransient(error)) throw error;
      await folder.saveResult(FAILED_TRIAL, true);
    }
  }
  return trialOf(await surveyRange(range, { ...csvOptions, ...options }));
}

async function runFinish(
  job: JobOf<'finish'>,
  folder: OutputFolder,
  options: Options,
): Promise<ResultOf['finish']> {
  const { parts, names, fields } = job;
  const result = { rows: 0, parts };
  if (firstGrouping(job.plan)) {
    async function* states(): AsyncGenerator<TableData> {
      for (let index = 0; index < parts; index++)
        yield partsOf(await readArrow(folder.stateFile(`groups-${index}.arrow`), options));
    }
    const input = emptySource(names, () => fields);
    const whole = await boundPlan(job, folder, input, options);
    const table = await collectHalf({ whole, states }, options);
    await folder.publish(folder.partFile(0), (path) => writeParquet(table, path, options));
    await keepRejects(table.rejects, parts, folder, options);
    Object.assign(result, { rows: table.numRows, parts: 1 });
  } else {
    for (let index = 0; index < parts; index++) {
      const part = folder.result<PartResult>(`part-${index}`) ?? folder.result<Trial>(`trial-${index}`)?.part;
      if (!part)
        throw new StridaError('IO_ERROR', `the record of part ${index} is gone. Run the command again.`, {
          file: folder.path,
        });
      result.rows += part.rows;
    }
  }
  folder.finish(result.rows, result.parts);
  return result;
}

export async function runJob(job: JobData, folder: OutputFolder, options: Options): Promise<unknown> {
  if (job.kind === 'finish') return runFinish(job, folder, options);
  const saved = savedResult(folder, job);
  if (saved) return saved;
  const checkInputs = (): void => inputsOf(job).forEach((path, at) => checkUnchanged(path, job.stamps[at]));
  checkInputs();
  let result;
  if (job.kind === 'survey') result = await surveyRange(job.range, { ...job.options, ...options });
  else if (job.kind === 'trial') result = await runTrial(job, folder, options);
  else result = await runPart(job, folder, options);
  checkInputs();
  await folder.saveResult(resultKey(job), result);
  return result;
}
