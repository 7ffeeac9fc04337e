// What travels through Redis. A worker takes nothing on trust, and a job holds no code.
import { checkSchema, type Field, type Warning } from '@strida/columns';
import { checkPlan, type Plan } from '@strida/engine';
import {
  checkCsvOptions,
  STORED_KEY,
  type CsvOptions,
  type CsvRange,
  type PlacedRange,
  type RangeStats,
  type Trial,
} from '@strida/formats';
import { errorData, errorFromData, isRecord, rule, StridaError, type ErrorData } from '@strida/runtime';

/** Raised whenever a job or a file in the state folder comes to mean something else. */
export const JOB_FORMAT = 2;

/** A plan's sources: the input, and the small tables that it is joined with, which are files in the state folder. */
export type SourceId = 'input' | `table-${number}`;

/** The time of the last change of status is there because tools that copy files set the other one back. */
export type Stamp = readonly [size: number, mtimeMs: number, ctimeMs: number];

export interface RowGroups {
  readonly path: string;
  readonly rowGroups: readonly number[];
  readonly columns: readonly string[];
  /** Those that the plan reads, as all the files have them together. A file's own decimals may be narrower. */
  readonly fields?: readonly Field[];
}

export interface CsvPiece {
  readonly format: 'csv';
  readonly range: PlacedRange;
  readonly options: CsvOptions;
}

export type Piece = CsvPiece | ({ readonly format: 'parquet' } & RowGroups);

export type Work =
  | { readonly kind: 'survey'; readonly range: CsvRange; readonly options: CsvOptions }
  /** A survey that also writes the part, on a guessed start and guessed types. */
  | {
      readonly kind: 'trial';
      readonly index: number;
      readonly plan: Plan<SourceId>;
      readonly piece: CsvPiece;
    }
  | { readonly kind: 'part'; readonly index: number; readonly plan: Plan<SourceId>; readonly piece: Piece }
  /** The parent of the parts. `names` and `fields` are the input's: all, and those that the plan reads. */
  | {
      readonly kind: 'finish';
      readonly parts: number;
      readonly plan: Plan<SourceId>;
      readonly names: readonly string[];
      readonly fields: readonly Field[];
    };

export type JobData = Work & {
  readonly format: typeof JOB_FORMAT;
  readonly output: string;
  /** The job counts only while the state folder holds this. */
  readonly token: string;
  /** Of each of `inputsOf`, as the run began. */
  readonly stamps: readonly Stamp[];
};

export interface PartResult {
  readonly rows: number;
  readonly warnings: readonly Warning[];
}

export interface ResultOf {
  survey: RangeStats;
  trial: Trial;
  part: PartResult;
  finish: { readonly rows: number; readonly parts: number };
}

const isCount = (value: unknown): boolean => rule.integer(0).accepts(value);
const isText = (value: unknown): boolean => rule.text.accepts(value);
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(accepts);

function isField(field: unknown): boolean {
  if (isRecord(field)) checkSchema({ field: field.type });
  return isRecord(field) && isText(field.name);
}

function isCsv(range: unknown, options: unknown, counts: readonly string[]): boolean {
  if (!isRecord(range) || !isRecord(options)) return false;
  checkCsvOptions(options);
  const { path, firstPath, to, encoding, currencies = [], [STORED_KEY.choices]: choices } = range;
  const hasPlace = counts.every((name) => isCount(range[name])) && (to === null || isCount(to));
  return (
    isText(path) &&
    isText(firstPath) &&
    hasPlace &&
    (encoding === null || isText(encoding)) &&
    isListOf(currencies, (pair) => isListOf(pair, isText)) &&
    isListOf(choices, isCount)
  );
}

function isWork(job: Record<string, unknown>): boolean {
  if (job.kind === 'survey') return isCsv(job.range, job.options, ['from']);
  checkPlan(job.plan, (id) => typeof id === 'string' && /^(input|table-\d+)$/.test(id));
  if (job.kind === 'finish')
    return isCount(job.parts) && isListOf(job.names, isText) && isListOf(job.fields, isField);
  const { piece } = job;
  if ((job.kind !== 'part' && job.kind !== 'trial') || !isCount(job.index) || !isRecord(piece)) return false;
  if (piece.format === 'csv')
    return isCsv(piece.range, piece.options, ['from', 'columns', 'linesBefore', 'rowsBefore']);
  return (
    job.kind === 'part' &&
    piece.format === 'parquet' &&
    isText(piece.path) &&
    isListOf(piece.rowGroups, isCount) &&
    isListOf(piece.columns, isText) &&
    isListOf(piece.fields ?? [], isField)
  );
}

/** Another attempt, perhaps on another machine, may not meet such a fault. */
export const isTransient = ({ code }: StridaError): boolean =>
  code === 'IO_ERROR' || code === 'WORKER_FAILED';

export function checkJob(job: unknown): asserts job is JobData {
  if (!isRecord(job) || job.format !== JOB_FORMAT) {
    throw new StridaError(
      'BAD_FORMAT',
      `This worker knows only job format ${JOB_FORMAT}. Run the same version of strida on every machine.`,
    );
  }
  const hasStamps = isListOf(job.stamps, (stamp) => isListOf(stamp, Number.isFinite));
  if (
    !isText(job.output) ||
    !isText(job.token) ||
    !hasStamps ||
    !isWork(job) ||
    (job.stamps as unknown[]).length !== inputsOf(job as unknown as Work).length
  )
    throw new StridaError('BAD_FORMAT', 'The job is malformed.');
}

/** The files that a job reads, besides those in its output folder. */
export function inputsOf(job: Work): string[] {
  if (job.kind === 'finish') return [];
  const piece = job.kind === 'survey' ? job : job.piece;
  return 'range' in piece ? [piece.range.path, piece.range.firstPath] : [piece.path];
}

/** BullMQ keeps only a failure's message, so the code and the place go in it. */
export const failureText = (error: StridaError): string => JSON.stringify(errorData(error));

export function errorOfText(text: string): StridaError {
  try {
    return errorFromData(JSON.parse(text) as ErrorData);
  } catch {
    return new StridaError('WORKER_FAILED', `A job failed on every attempt: ${text}`);
  }
}
