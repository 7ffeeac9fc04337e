import { createHash } from 'node:crypto';
import { resolve, sep } from 'node:path';
import {
  placedWarning,
  skippedRowsWarning,
  type Field,
  type Reject,
  type Schema,
  type Warning,
} from '@strida/columns';
import {
  checkTypes,
  isTypeFault,
  sourcesOf,
  withKnownCurrencies,
  withSources,
  type QuerySource,
} from '@strida/engine';
import { readArrow, readParquet, writeArrow } from '@strida/formats';
import { filePath } from '@strida/io';
import { checkOptions, invalidArgument, rule, StridaError } from '@strida/runtime';
import { RUN_RULES, type RunOptions } from '@strida/scheduler';
import { planOf, queryOf, Table, tableOf, type Query } from '@strida/table';
import { stampOf } from './file-stamps.ts';
import { JobQueue, JobsLost, type Assignment } from './job-queue.ts';
import { JOB_FORMAT, type SourceId } from './jobs.ts';
import { OutputFolder } from './output-folder.ts';
import { PassProgress } from './pass-progress.ts';
import { checkUrl, connect, isRefusal, type Broker } from './redis.ts';
import { checkDistributes, emptySource, splitPlan, unsupported, type SplitPlan } from './split-plan.ts';
import { splitCsv, splitParquet, type Splitter } from './splitters.ts';

/** Options of `runOnCluster`. `threads` is for what the calling machine does itself. */
export interface ClusterOptions extends RunOptions {
  /** A `redis://` or `rediss://` URL. */
  redis: string;
  /** The folder for the Parquet parts, at the same path on every machine. */
  output: string | URL;
  /** How much of a file one job reads, 128 MB by default. */
  rangeBytes?: number | undefined;
}

/** What `runOnCluster` resolves to. */
export interface ClusterSummary<S extends Schema = Schema> {
  /** The rows in the result. */
  rows: number;
  /** The number of Parquet files. Their names' order is the rows' order. */
  parts: number;
  /** Each of the result's columns with its type. */
  schema: S;
  /** From reading the input. A run that finds its result already there has none. */
  warnings: readonly Warning[];
  /** The rows that `validate` left out. They are kept in the folder, so a later run has them too. */
  rejects: Table['rejects'];
}

const MB = 1024 * 1024;
const RULES = { ...RUN_RULES, redis: rule.anything, output: rule.anything, rangeBytes: rule.integer(1) };
const RANGE_BYTES = 128 * MB;
// Every worker holds each joined table, once for each of its threads.
const JOINED_TABLE_BYTES = 256 * MB;
// Parts are numbered with six digits.
const MAX_JOBS = 1_000_000;

interface Prepared extends SplitPlan, Assignment {
  readonly joined: readonly Table[];
  readonly bytes: number;
  readonly rangeBytes: number;
}

/** A run resumes only what the same plan began on the same input. */
async function prepare(query: Query, options: ClusterOptions): Promise<Prepared> {
  const { signal, threads, rangeBytes = RANGE_BYTES } = options;
  checkDistributes(planOf(query));
  const split = splitPlan(await withKnownCurrencies(planOf(query), { signal, threads }));
  const folder = new OutputFolder(resolve(filePath(options.output)));
  if (split.input.paths.some((path) => path.startsWith(folder.path + sep)))
    throw invalidArgument('The output folder holds an input. Choose another.');
  const identities = split.input.paths.map(stampOf);
  const bytes = identities.reduce((sum, [size]) => sum + size, 0);
  if (identities.reduce((jobs, [size]) => jobs + Math.ceil((size || 1) / rangeBytes), 0) > MAX_JOBS)
    throw new StridaError(
      'LIMIT_EXCEEDED',
      `That would be more than ${MAX_JOBS} jobs. Raise the rangeBytes option.`,
    );
  const hash = createHash('sha256').update(
    JSON.stringify([JOB_FORMAT, split.plan, split.input, identities, rangeBytes]),
  );
  const joined: Table[] = [];
  for (const plan of split.tables) {
    const tooLarge = unsupported(
      `a join's right side is over ${JOINED_TABLE_BYTES / MB} MB, too much to send to every worker.`,
    );
    const table = await queryOf(plan)
      .collect({ signal, threads, memoryLimit: 2 * JOINED_TABLE_BYTES })
      .catch((error: StridaError) => {
        throw error?.code === 'MEMORY_LIMIT' ? tooLarge : error;
      });
    let size = 0;
    const digest = new WritableStream<Uint8Array>({
      write(piece) {
        if ((size += piece.length) > JOINED_TABLE_BYTES) throw tooLarge;
        hash.update(piece);
      },
    });
    await writeArrow(table, digest, { signal, threads });
    joined.push(table);
  }
  const stamps = new Map(split.input.paths.map((path, at) => [path, identities[at]]));
  return {
    ...split,
    stamps,
    joined,
    fingerprint: hash.digest('hex').slice(0, 24),
    bytes,
    rangeBytes,
    folder,
  };
}

type FieldsOf = Parameters<typeof emptySource>[1];

/** Checks the plan against the input's fields, and gives those that it reads. */
async function inputFields(
  { plan, joined }: Prepared,
  names: readonly string[],
  fieldsOf: FieldsOf,
): Promise<readonly Field[]> {
  let fields: readonly Field[] = [];
  const input = emptySource(names, async (columns) => (fields = await fieldsOf(columns)));
  const sourceOf = (id: SourceId): QuerySource =>
    id === 'input' ? input : sourcesOf(planOf(joined[Number(id.slice('table-'.length))]))[0];
  await checkTypes(withSources(plan, sourceOf));
  return fields;
}

/** Whether the plan suits the types at hand. A fault that later rows cannot mend is thrown. */
async function suitsGuess(prepared: Prepared, splitter: Splitter): Promise<boolean> {
  const { names, guessedFieldsOf } = splitter;
  try {
    await inputFields(prepared, names, guessedFieldsOf ?? ((columns) => splitter.fieldsOf(columns)));
    return true;
  } catch (error) {
    if (guessedFieldsOf && isTypeFault(error)) return false;
    throw error;
  }
}

async function runJobs(
  prepared: Prepared,
  queue: JobQueue,
  options: ClusterOptions,
  progress: PassProgress,
): Promise<readonly Warning[]> {
  const { plan, input, joined, folder, fingerprint, rangeBytes } = prepared;
  const { signal, threads } = options;
  const splitter = await (input.format === 'csv'
    ? splitCsv(input, rangeBytes, options, queue, progress)
    : splitParquet(input, rangeBytes, options));
  const { names } = splitter;
  const tried = (await suitsGuess(prepared, splitter)) ? plan : undefined;
  await queue.claimFolder();
  for (const [index, table] of joined.entries()) {
    await folder.publish(folder.stateFile(`table-${index}.arrow`), (path) =>
      writeArrow(table, path, { signal, threads }),
    );
  }
  const fields = await inputFields(prepared, names, (columns) => splitter.fieldsOf(columns, tried));

  const pieces = splitter.pieces().map((piece, index) => ({ ...piece, index }));
  const left = pieces.filter(({ warnings }) => !warnings);
  const advance = progress.begin(
    1,
    left.reduce((sum, { bytes }) => sum + bytes + 1, 1),
  );
  const results = await queue.run(
    left.map(({ piece, index }) => ({ kind: 'part' as const, index, plan, piece })),
    (at) => advance(left[at].bytes + 1),
    {
      work: { kind: 'finish', parts: pieces.length, plan, names, fields },
      readSaved: () => folder.finished(fingerprint),
    },
  );
  left.forEach((piece, at) => (piece.warnings = results[at].warnings));
  const warnings = [...splitter.warnings, ...pieces.flatMap((piece) => piece.warnings!)];
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

async function attempt(
  prepared: Prepared,
  broker: Broker,
  options: ClusterOptions,
  advance: (share: number) => void,
): Promise<readonly Warning[]> {
  const { folder } = prepared;
  const { signal } = options;
  const queue = new JobQueue(broker, prepared);
  const abort = (): void => queue.fail(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    return await runJobs(prepared, queue, options, new PassProgress(advance));
  } finally {
    signal?.removeEventListener('abort', abort);
    if (folder.isHeld()) folder.release();
    await queue.close();
  }
}

async function allRejects({ folder, joined }: Prepared, options: RunOptions): Promise<Table['rejects']> {
  const files = folder.rejectsFiles();
  const own = files.length > 0 ? await readArrow(files, options) : tableOf([], []).rejects;
  return Table.concat([own as Table['rejects'], ...joined.map(({ rejects }) => rejects)]);
}

/**
 * Runs a scan of CSV or Parquet files on the workers that `startWorker` or `strida worker` has started,
 * and leaves the result in `output` as Parquet parts. Running it again resumes, unless the input or the plan has changed.
 */
export async function runOnCluster<S extends Schema>(
  query: Query<S>,
  options: ClusterOptions,
): Promise<ClusterSummary<S>> {
  checkOptions(options, RULES);
  checkUrl(options.redis);
  // As in a local run, what the scan was given stands where the call gives nothing.
  const { defaults } = sourcesOf(planOf(query))[0];
  const {
    signal = defaults?.signal,
    onProgress = defaults?.onProgress,
    threads = defaults?.threads,
  } = options;
  options = { ...options, signal, threads };
  signal?.throwIfAborted();
  const prepared = await prepare(query, options);
  const { folder, fingerprint, bytes: total } = prepared;
  let reported = -1;
  function advance(share: number): void {
    const done = Math.floor(share * total);
    if (done > reported) onProgress?.({ done: (reported = done), total });
  }

  let warnings: readonly Warning[] = [];
  if (!folder.finished(fingerprint)) {
    const broker = await connect(options.redis);
    try {
      while (!folder.finished(fingerprint)) {
        warnings = await attempt(prepared, broker, options, advance).catch((error: unknown) => {
          signal?.throwIfAborted();
          if (error instanceof JobsLost) return [];
          throw isRefusal(error) ? broker.failure(error) : error;
        });
      }
    } finally {
      broker.connection.disconnect();
    }
  }
  advance(1);
  const { schema } = await readParquet(folder.partFile(0), { limit: 0 });
  const rejects = await allRejects(prepared, { signal, threads });
  if (rejects.numRows > 0) {
    // Each part has counted only its own.
    const total = placedWarning(skippedRowsWarning(rejects.row(0) as Reject, rejects.numRows));
    warnings = [...warnings.filter(({ code }) => code !== total.code), total];
  }
  return { ...folder.finished(fingerprint)!, schema: schema as S, warnings, rejects };
}
