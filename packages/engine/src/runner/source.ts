// What a format supplies so that its files can be queried.
import type { Field, Notes } from '@strida/columns';
import { StridaError } from '@strida/runtime';
import type { Progress } from '@strida/scheduler';
import { isRowFault } from '../kernel/row-fault.ts';
import type { Pipeline } from '../pipeline/pipeline.ts';
import type { Output } from '../pipeline/task-output.ts';
import type { QueryOptions } from './options.ts';
import type { Run } from './run.ts';

export type ColumnTest = (name: string) => boolean;

export interface QuerySource {
  /** For `explain`. */
  readonly label: string;
  /** The files that it reads, which a writer must not replace. */
  readonly paths: readonly string[];
  /** For the options that a run is not given. */
  readonly defaults?: QueryOptions;
  /** The user has said that its numbers have decimal commas, so a point in its text is no decimal point. */
  readonly hasDecimalCommas?: boolean;
  /** Other machines read the rest of its rows, so nothing can be settled from these. */
  readonly isPart?: boolean;
  /** Its rows come from the user's code, which gives each only once. It is opened for each place in a plan. */
  readonly passesOnce?: boolean;
  /** Called once in each run, however often the plan names it. */
  open(run: Run): OpenSource | Promise<OpenSource>;
  /** For a format that infers types from text: the same source, with no type inferred for these columns. */
  withText?(isText: ColumnTest): QuerySource;
  /** For such a format: the same source, with any of these columns that it finds to be float64 given as `isDigits`. */
  withDigits?(keepsDigits: ColumnTest): QuerySource;
  toJSON(): object;
}

export interface OpenSource {
  readonly names: readonly string[];
  /** Where the types are known without reading rows. */
  readonly fields?: readonly Field[];
  /** For a source whose rows may pass only once: readies it for a run that starts again, if it can be. */
  rewind?(): boolean;
  /** Prepares to read these columns, in the source's order. */
  reader(columns: readonly string[], demand: Demand): SourceReader | Promise<SourceReader>;
  /** After a failure: whether types that were guessed have proved wrong, so that the run should start again. */
  reconsider?(): Promise<boolean>;
  /** After the run. */
  notes(): Notes;
  /** During the run, if `notes` cannot be called then. Later notes are added at the ends of the lists. */
  notesSoFar?(): Notes;
  close?(): void | Promise<void>;
}

export interface Demand {
  /** Rows will leave before the source has ended, so its types cannot change any more. */
  readonly isFinal: boolean;
  /** A limit may end the read early. */
  readonly stopsEarly: boolean;
  /** No more of the source's rows than this are needed. */
  readonly rows?: number;
}

export interface SourceReader {
  readonly fields: readonly Field[];
  /** Runs the pipeline over every row, and yields the tasks' outputs in order. Row faults are thrown. */
  run(pipeline: Pipeline, onProgress: ((progress: Progress) => void) | undefined): AsyncIterable<Output>;
}

/** A source throws this when a late value changes a type that the run has relied on. */
export class TypesChanged extends Error {}

/** Whether a wrongly guessed type could be the cause. */
export function isTypeFault(error: unknown): boolean {
  if (!(error instanceof StridaError)) return false;
  // A reader's own fault has a line too, and is of a type that was given.
  const isOfStep = error.line === undefined || isRowFault(error);
  return (
    error.code === 'VALIDATION_FAILED' ||
    (isOfStep && ['TYPE_MISMATCH', 'SCHEMA_MISMATCH', 'OVERFLOW'].includes(error.code))
  );
}
