import { clearTimeout, setTimeout } from 'node:timers';
import { compileKernel } from '@strida/kernels';
import { expectSharedBytes, nextTurn, reportSharedBytes } from '@strida/runtime';
import { addJob, BUNDLE_MS, dispatch, removeJob, type QueuedJob, type Task } from './dispatcher.ts';
import type { PoolWorker } from './pool-worker.ts';
import type { JobStart } from './protocol.ts';
import { defaultThreads, type RunOptions } from './settings.ts';
import { JobRunner, type JobConfig, type TaskKind } from './task-kind.ts';

// How long a user's code may go on after its call has ended, before its worker is stopped.
const GRACE_MS = 250;
// Beside this many, the calling thread's help is too small to pay for the 40 MB of working memory that it would keep.
const LONG_JOB_TASKS = 512;

export interface JobOptions extends Pick<RunOptions, 'signal' | 'threads'> {
  /** Roughly how many tasks there will be, if that is known. A single one is not worth a worker. */
  tasks?: number;
  /** Roughly how much shared memory the tasks will make, which sizes their arenas. */
  expectedBytes?: number;
  /** Roughly how much they see that the caller has made and accounted for. */
  seenBytes?: number;
  /** The calling thread is one of the threads, in a worker's place. Each of its tasks must be over in a few milliseconds. */
  usesCaller?: boolean;
}

let lastId = 0;

/** One call's tasks, all of one kind. It must be closed. */
export class Job<Input, Output> implements QueuedJob {
  readonly id = ++lastId;
  readonly workers: number;
  readonly runsUserCode: boolean;
  readonly isLong: boolean;
  readonly usesCaller: boolean;
  readonly startsWorkersAtOnce: boolean;
  readonly tasks: number;
  private madeBytes = 0;
  readonly queue: Task[] = [];
  readonly tasksByWorker = new Map<PoolWorker, number>();
  private readonly kind: TaskKind<never, Input, Output>;
  private readonly config: JobConfig;
  private readonly options: JobOptions;

  private readonly unfinished = new Set<Promise<unknown>>();
  private readonly waiters = new Set<(error: unknown) => void>();
  private runner?: JobRunner;
  private failure?: { error: unknown };
  private closing?: Promise<void>;

  private constructor(kind: TaskKind<never, Input, Output>, setup: unknown, options: JobOptions) {
    const { tasks = Infinity, expectedBytes = 0 } = options;
    const threads = tasks > 1 ? Math.min(options.threads ?? defaultThreads(), tasks) : 1;
    this.kind = kind;
    this.tasks = tasks;
    this.config = { setup, cancelFlag: new Int32Array(new SharedArrayBuffer(4)), expectedBytes };
    this.options = options;
    this.runsUserCode = kind.runsUserCode ?? false;
    this.isLong = threads > 1 && tasks >= LONG_JOB_TASKS && tasks < Infinity;
    this.startsWorkersAtOnce = this.runsUserCode || this.isLong || options.threads !== undefined;
    this.usesCaller = options.usesCaller ?? false;
    this.workers = threads > 1 ? threads - Number(this.usesCaller) : Number(this.runsUserCode);
    options.signal?.addEventListener('abort', this.abort);
    addJob(this);
  }

  static start<Setup, Input, Output>(
    kind: TaskKind<Setup, Input, Output>,
    setup: Setup,
    options: JobOptions,
  ): Job<Input, Output> {
    options.signal?.throwIfAborted();
    expectSharedBytes(options.expectedBytes ?? 0);
    return new Job(kind, setup, options);
  }

  /** How many tasks to keep under way so that no thread runs dry. */
  get window(): number {
    return this.workers === 0 ? 1 : 4 * this.workers;
  }

  /** How much of the window a task takes. */
  weightOf(input: Input): number {
    const effort = this.workers === 0 ? undefined : this.kind.effortOf?.(input);
    return effort === undefined ? 1 : effort / BUNDLE_MS;
  }

  /** An `urgent` task goes before the job's others, because they wait for it. */
  run(input: Input, urgent: boolean = false): Promise<Output> {
    const finished = new Promise<unknown>((resolve, reject) => {
      if (this.failure) throw this.failure.error;
      if (urgent) this.queue.unshift({ input, effort: undefined, resolve, reject });
      else this.queue.push({ input, effort: this.kind.effortOf?.(input), resolve, reject });
    });
    const forget = (): boolean => this.unfinished.delete(finished);
    this.unfinished.add(finished);
    finished.then((output) => {
      forget();
      this.madeBytes += this.kind.bytesOf?.(input, output as Output) ?? 0;
    }, forget);
    dispatch();
    return this.unlessFailed(finished as Promise<Output>);
  }

  /** Waits for `promise`, but no longer than the job lives. */
  unlessFailed<Value>(promise: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      promise.then(resolve, reject).finally(() => this.waiters.delete(reject));
      if (this.failure) throw this.failure.error;
      this.waiters.add(reject);
    });
  }

  /** Cancels what is left, and resolves once no thread touches the job's memory any more. */
  close(): Promise<void> {
    return (this.closing ??= this.drain());
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    Atomics.store(this.config.cancelFlag, 0, 1);
    for (const reject of this.waiters) reject(this.failure.error);
    for (const task of this.queue.splice(0)) task.reject(this.failure.error);
  }

  startMessage(): JobStart {
    const names = this.kind.kernels?.(this.config.setup as never) ?? [];
    const kernels = Object.fromEntries(names.map((name) => [name, compileKernel(name)]));
    return { ...this.config, kind: this.kind.name, kernels };
  }

  async runHere(input: unknown): Promise<unknown> {
    if (!this.runner) {
      this.runner = new JobRunner(this.kind, this.config);
      // In a new process, opening a large job and its first task each take several milliseconds.
      if (this.workers > 0) await nextTurn();
    }
    return this.runner.run(input);
  }

  private readonly abort = (): void => this.fail(this.options.signal?.reason);

  private async drain(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.abort);
    if (this.unfinished.size > 0) {
      this.fail(new Error('The job is closed.'));
      const timer = this.runsUserCode ? setTimeout(() => this.endBusyWorkers(), GRACE_MS) : undefined;
      await Promise.allSettled(this.unfinished);
      clearTimeout(timer);
    }
    this.failure ??= { error: null };
    this.runner?.close();
    removeJob(this, this.madeBytes + (this.options.seenBytes ?? 0));
    reportSharedBytes(this.madeBytes);
  }

  private endBusyWorkers(): void {
    for (const [worker, tasks] of this.tasksByWorker) if (tasks > 0) worker.end();
  }
}
