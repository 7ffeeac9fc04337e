import {
  pack,
  shortBatches,
  unpack,
  type Batch,
  type Field,
  type Reject,
  type Warning,
} from '@strida/columns';
import { MemoryBudget } from '@strida/runtime';
import { defaultThreads, runTasks, type Progress } from '@strida/scheduler';
import { errorOfFault, type RowFault } from '../kernel/row-fault.ts';
import { vectorBytes } from '../kernel/transfer.ts';
import { batchesTask, type BatchesTask, type Pipeline, type Tail } from '../pipeline/pipeline.ts';
import type { Sink } from '../pipeline/sinks.ts';
import type { Output } from '../pipeline/task-output.ts';
import type { QueryOptions } from './options.ts';
import { addRejects, placesInBatches, type PlaceOfRow } from './rejects.ts';

/** Rows in memory, and what the budget holds for them. */
export interface Materialized {
  readonly batches: readonly Batch[];
  readonly bytes: number;
}

// A few milliseconds of work.
const TASK_BYTES = 8 * 1024 * 1024;
// Fewer, larger tasks leave less to merge, or fewer pieces to put together.
const ARRANGING_TASKS = 12;
const ARRANGING_TASK_BYTES = 48 * 1024 * 1024;
const LEAST_TASK_BYTES = 1024 * 1024;
// What a task may use while it runs, however low the limit on what the call holds.
const WORKING_BYTES = 256 * 1024 * 1024;

/** How much of a source that passes once is kept for a run that may start again. */
export const REWOUND_BYTES = 32 * 1024 * 1024;

export function batchBytes({ length, vectors }: Batch): number {
  // Every row costs some work, even with no column to read.
  return vectors.reduce((sum, vector) => sum + vectorBytes(vector), 4 * length);
}

/** `placeOf` stays on the calling thread. */
type PlacedTask = BatchesTask & { readonly placeOf?: PlaceOfRow };

function taskOver(batches: readonly Batch[], firstRow: number): PlacedTask {
  return { batches: [pack(batches)], firstRow, placeOf: placesInBatches(batches) };
}

/** One execution of a plan. */
export class Run {
  readonly options: QueryOptions;
  budget: MemoryBudget;
  /** Buffers of encoded bytes that have been written, for later tasks to fill again. */
  readonly spares: SharedArrayBuffer[] = [];

  /** Whether it may start again for more than a change of types, so that a stream does well to keep its start. */
  mayRewind = false;
  /** By the number of each cast from accounting: the first that it has met. */
  readonly currencies = new Map<number, string>();
  /** The rows that `validate` has left out. */
  rejects: Reject[] = [];
  /** Those of its steps, by message, since a step may run more than once. */
  readonly warnings = new Map<string, Warning>();
  /** Whether the rows of one of its sources pass only once. */
  passesOnce = false;

  constructor(options: QueryOptions) {
    this.options = options;
    this.budget = new MemoryBudget(options.memoryLimit);
  }

  pipeline(inputs: readonly Field[], tail: Partial<Tail> & Pick<Tail, 'sink'>): Pipeline {
    return {
      inputs,
      stages: [],
      outputs: inputs,
      ...tail,
      memoryLimit: Math.max(this.budget.limit, WORKING_BYTES),
    };
  }

  /** Fewer than were asked for, if that many copies of a join's right side would not fit. */
  threadsFor({ stages }: Pipeline): number {
    const copyBytes = stages.reduce((sum, stage) => sum + (stage.op === 'join' ? stage.copyBytes : 0), 1);
    return Math.min(this.options.threads ?? defaultThreads(), Math.ceil(this.budget.limit / 2 / copyBytes));
  }

  /** Takes the next task's output, in the order of the rows. Keeps its rejects, and throws its fault. */
  accept(output: Output, rowsBefore: number, placeOf: PlaceOfRow): void {
    const clash = this.currencyClash(output);
    if (!clash) addRejects(this.rejects, output.invalidRows ?? [], rowsBefore, placeOf);
    const fault = clash ?? output.fault;
    if (fault) throw errorOfFault(fault, rowsBefore, fault.row === undefined ? {} : placeOf(fault.row));
  }

  /** A task that has taken the wrong currency for its column has given wrong results, so the run starts again. */
  private currencyClash({ currencies = [] }: Output): RowFault | undefined {
    for (const { cast, currency, fault } of currencies) {
      const first = this.currencies.get(cast) ?? currency;
      if (first !== currency) return { ...fault, orderWanted: { cast, currency: first } };
      this.currencies.set(cast, first);
    }
    return undefined;
  }

  /** Runs the given tasks, and yields their outputs in order. */
  async *tasks(
    pipeline: Pipeline,
    tasks: readonly PlacedTask[] | AsyncIterable<PlacedTask>,
    bytes: number,
  ): AsyncGenerator<[Output, rowsDone: number]> {
    const { spares } = this;
    const sent: PlacedTask[] = [];
    async function* withSpares(): AsyncGenerator<PlacedTask> {
      for await (const task of tasks) {
        sent.push(task);
        yield { ...task, placeOf: undefined, spare: spares.pop() };
      }
    }
    const count = Array.isArray(tasks) ? tasks.length : undefined;
    const job = {
      signal: this.options.signal,
      threads: this.threadsFor(pipeline),
      tasks: count,
      seenBytes: bytes,
    };
    let rows = 0;
    for await (const output of runTasks(batchesTask, pipeline, withSpares(), job)) {
      const { batches, placeOf = () => ({}) } = sent.shift()!;
      this.accept(output, rows, placeOf);
      for (const packed of batches) rows += packed.rows;
      yield [output, rows];
    }
  }

  /** Runs a pipeline over batches. How they are cut into tasks depends on their size alone. */
  async *over(
    pipeline: Pipeline,
    batches: Iterable<Batch>,
    onProgress?: (progress: Progress) => void,
  ): AsyncGenerator<Output> {
    const pieces = [...shortBatches(batches)];
    const sizes = pieces.map(batchBytes);
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const { op } = pipeline.sink;
    const most = op === 'store' || op === 'encode' ? TASK_BYTES : ARRANGING_TASK_BYTES;
    const taskBytes = Math.min(Math.max(bytes / ARRANGING_TASKS, LEAST_TASK_BYTES), most);
    const tasks: PlacedTask[] = [];
    let total = 0;
    for (let start = 0, end = 0; start < pieces.length; start = end) {
      for (let size = 0; end < pieces.length && size < taskBytes;) size += sizes[end++];
      tasks.push(taskOver(pieces.slice(start, end), total));
      total += tasks.at(-1)!.batches[0].rows;
    }
    for await (const [output, done] of this.tasks(pipeline, tasks, bytes)) {
      onProgress?.({ done, total });
      yield output;
    }
  }

  /** Runs a pipeline over the stored outputs of another, as they come. */
  async *after(pipeline: Pipeline, source: AsyncIterable<readonly Batch[]>): AsyncGenerator<Output> {
    async function* tasks(): AsyncGenerator<PlacedTask> {
      let firstRow = 0;
      for await (const batches of source) {
        const task = taskOver([...shortBatches(batches)], firstRow);
        const [{ rows }] = task.batches;
        if (rows > 0) yield task;
        firstRow += rows;
      }
    }
    for await (const [output] of this.tasks(pipeline, tasks(), 0)) yield output;
  }

  /** Holds all that is stored. */
  async collect(
    outputs: AsyncIterable<Output>,
    fields: readonly Field[],
    what: string,
  ): Promise<{ batches: Batch[]; bytes: number }> {
    const sets: Batch[][] = [];
    let bytes = 0;
    for await (const output of outputs) {
      bytes += output.bytes;
      this.budget.hold(output.bytes, what);
      sets.push(unpack(output.parts[0], fields));
    }
    return { batches: sets.flat(), bytes };
  }
}

export const STORE: Sink = { op: 'store' };

/** Batches that are stored already, as an output. */
export function outputOf(batches: readonly Batch[], bytes: number = 0): Output {
  const packed = pack(batches);
  return { parts: [packed], rows: packed.rows, bytes, notes: [] };
}
