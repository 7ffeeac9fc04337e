// The coordinator's side of the queue. BullMQ does the retries and finds stalled jobs; this only waits, and gives up when nobody is there.
import { setTimeout as sleep } from 'node:timers/promises';
import { StridaError } from '@strida/runtime';
import type { FlowProducer, JobsOptions, Queue, QueueEvents } from 'bullmq';
import {
  errorOfText,
  inputsOf,
  JOB_FORMAT,
  type JobData,
  type ResultOf,
  type Stamp,
  type Work,
} from './jobs.ts';
import type { OutputFolder } from './output-folder.ts';
import { keyOf, QUEUE, setBriefly, WORKER_SEEN, type Broker } from './redis.ts';
import { savedResult } from './run-job.ts';

const FIRST_WORKER_MS = 3000;
// Long enough for Redis or a worker to be started again.
const PATIENCE_MS = 15_000;
const SWEEP_MS = 500;
const SWEPT_JOBS = 20;
const ADDED_AT_ONCE = 1000;

const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 500 },
  removeOnComplete: true,
  removeOnFail: { age: 3600 },
};

/** Redis has lost jobs. Since results are in the folder, the run can simply begin again. */
export class JobsLost extends Error {}

interface Waiting {
  /** From the folder, for when the event was missed. */
  readSaved(): unknown;
  resolve(result: unknown): void;
}

/** What a run reads, and where it writes. */
export interface Assignment {
  readonly folder: OutputFolder;
  readonly fingerprint: string;
  readonly stamps: ReadonlyMap<string, Stamp>;
}

export class JobQueue {
  private readonly broker: Broker;
  private readonly folder: OutputFolder;
  private readonly assignment: Assignment;
  private readonly firstWorker: Promise<void>;
  private claimed: Promise<void> | undefined;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private flows: FlowProducer | undefined;
  private readonly waiting = new Map<string, Waiting>();
  private readonly stop = new AbortController();
  private readonly stopped: Promise<never>;
  private lastId = 0;
  private isAdding = false;

  constructor(broker: Broker, assignment: Assignment) {
    const { bullmq, connection } = broker;
    this.broker = broker;
    this.folder = assignment.folder;
    this.assignment = assignment;
    this.queue = new bullmq.Queue(QUEUE, { connection }).on('error', () => {});
    this.events = new bullmq.QueueEvents(QUEUE, { connection }).on('error', () => {});
    this.events.on('completed', ({ jobId, returnvalue }) => this.settle(jobId, returnvalue));
    this.events.on('failed', ({ jobId, failedReason }) => {
      if (this.waiting.has(jobId)) this.fail(errorOfText(failedReason));
    });
    this.stopped = new Promise((_, reject) =>
      this.stop.signal.addEventListener('abort', () => reject(this.stop.signal.reason as Error)),
    );
    this.stopped.catch(() => {});
    this.firstWorker = new Promise((resolve) => void this.watch(resolve).catch((error) => this.fail(error)));
  }

  /** As late as can be, so that a misspelt column or a lack of workers leaves an earlier result alone. */
  claimFolder(): Promise<void> {
    return (this.claimed ??= this.unlessStopped(this.firstWorker).then(() =>
      this.folder.claim(this.assignment.fingerprint),
    ));
  }

  /** A stalled worker may still hold a trial, whose part must not replace one that is written from now on. */
  endTrials(): void {
    if (!this.folder.isHeld()) throw this.folderLost();
    this.folder.renew();
  }

  fail(error: unknown): void {
    this.stop.abort(error);
  }

  /** Runs what the folder has no result for. With `parent`, that runs last, and gives the last result. */
  async run<Kind extends 'survey' | 'trial' | 'part'>(
    works: readonly (Work & { kind: Kind })[],
    onDone: (index: number) => void,
    parent?: { work: Work; readSaved: () => unknown },
  ): Promise<ResultOf[Kind][]> {
    await this.claimFolder();
    const { path: output, token } = this.folder;
    const jobs: { name: string; queueName: string; data: JobData; opts: JobsOptions }[] = [];
    const expect = (work: Work, readSaved: () => unknown): Promise<unknown> => {
      const jobId = `${token}-${++this.lastId}`;
      const stamps = inputsOf(work).map((path) => this.assignment.stamps.get(path)!);
      jobs.push({
        name: work.kind,
        queueName: QUEUE,
        data: { ...work, format: JOB_FORMAT, output, token, stamps },
        opts: { ...JOB_OPTIONS, jobId },
      });
      return new Promise((resolve) => this.waiting.set(jobId, { readSaved, resolve }));
    };
    const results = works.map(async (work, index) => {
      // Once the parent has finished, the parts' records are gone with the rest of the state.
      const readSaved = (): unknown =>
        savedResult<Kind>(this.folder, work) ?? (parent?.readSaved() && { rows: 0, warnings: [] });
      const result = savedResult<Kind>(this.folder, work) ?? (await expect(work, readSaved));
      onDone(index);
      return result as ResultOf[Kind];
    });
    const all = Promise.all([Promise.all(results), parent && expect(parent.work, parent.readSaved)]);
    all.catch((error) => this.fail(error));

    this.isAdding = true;
    await this.unlessStopped(this.events.waitUntilReady());
    if (parent) {
      const last = jobs.pop()!;
      const { bullmq, connection } = this.broker;
      this.flows ??= new bullmq.FlowProducer({ connection }).on('error', () => {});
      const children = jobs.map((job) => ({ ...job, opts: { ...job.opts, failParentOnFailure: true } }));
      await this.unlessStopped(this.flows.add({ ...last, children }));
    } else {
      for (let at = 0; at < jobs.length; at += ADDED_AT_ONCE)
        await this.unlessStopped(this.queue.addBulk(jobs.slice(at, at + ADDED_AT_ONCE)));
    }
    this.isAdding = false;
    return (await this.unlessStopped(all))[0];
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    this.fail(new Error('The run is over.'));
    const isUp = this.broker.connection.status === 'ready';
    const removed = Promise.allSettled(
      isUp ? [...this.waiting.keys()].map((id) => this.queue.remove(id, { removeChildren: false })) : [],
    );
    await Promise.race([removed, sleep(FIRST_WORKER_MS, undefined, { ref: false })]);
    await Promise.race([
      Promise.allSettled([this.events, this.queue, this.flows].map(async (each) => each?.close())),
      sleep(SWEEP_MS),
    ]);
  }

  private folderLost(): StridaError {
    const message = 'another run has taken the output folder, or it was removed.';
    return new StridaError('IO_ERROR', message, { file: this.folder.path });
  }

  private unlessStopped<Value>(promise: Promise<Value>): Promise<Value> {
    return Promise.race([this.stopped, promise]);
  }

  private settle(id: string, result: unknown): void {
    // A job gives nothing if its run has been superseded, or if it is a second go at one that has finished.
    const waiting = this.waiting.get(id);
    const known = result ?? waiting?.readSaved();
    if (!waiting || !known) return;
    waiting.resolve(known);
    this.waiting.delete(id);
  }

  /** Events can be missed while Redis restarts, so the oldest jobs are also looked up. */
  private async sweep(): Promise<void> {
    for (const id of [...this.waiting.keys()].slice(0, this.isAdding ? 0 : SWEPT_JOBS)) {
      const job = await this.queue.getJob(id);
      this.settle(id, undefined);
      if (!this.waiting.has(id)) continue;
      if (!this.folder.isHeld() && !this.waiting.get(id)!.readSaved()) throw this.folderLost();
      if (!job) throw new JobsLost();
      if (job.failedReason && (await job.isFailed())) throw errorOfText(job.failedReason);
    }
  }

  /** Rejects if Redis would not take a job. */
  private async hasWorker(): Promise<boolean> {
    const { connection } = this.broker;
    await setBriefly(this.broker, 'probe', 1);
    if (await connection.exists(keyOf(WORKER_SEEN))) return true;
    // A worker that is held up sets no key. Redis lists the clients of all its databases, if it lists any.
    const own = String(connection.options.db ?? 0);
    return (await this.queue.getWorkers().catch(() => [])).some(({ db }) => db === own);
  }

  private async watch(onWorker: () => void): Promise<void> {
    const { connection, address, failure } = this.broker;
    const orLater = <Value>(promise: Promise<Value>): Promise<Value | void> =>
      Promise.race([promise, sleep(4 * SWEEP_MS, undefined, { ref: false })]);
    for (
      let deadline = Date.now() + FIRST_WORKER_MS;
      ;
      await sleep(SWEEP_MS, undefined, { signal: this.stop.signal })
    ) {
      if (connection.status === 'ready') await orLater(this.sweep());
      const found =
        connection.status === 'ready' ? await orLater(this.hasWorker().catch(failure)) : undefined;
      if (found === true) {
        deadline = Date.now() + PATIENCE_MS;
        onWorker();
      }
      if (Date.now() < deadline) continue;
      if (found instanceof StridaError) throw found;
      const problem =
        found === false
          ? `No worker is connected to Redis at ${address}. Start one with \`strida worker\``
          : `Redis at ${address} has stopped answering. Start it again`;
      throw new StridaError('CLUSTER_UNAVAILABLE', `${problem}; running this again then resumes.`);
    }
  }
}
