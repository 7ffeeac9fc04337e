import { setImmediate, setTimeout } from 'node:timers';
import { StridaError } from '@strida/runtime';
import { PoolWorker, WORKER_QUEUE_DEPTH } from './pool-worker.ts';
import { errorOf, workerFailed, type JobStart } from './protocol.ts';
import { noteCallerTime, workersWanted, type WorkerDemand } from './worker-demand.ts';

// Long enough for a service's next request, short enough that an idle process gives its memory back.
const IDLE_MS = 30_000;

/** The most work in one message. Each costs the calling thread 0.3 ms, and a longer one would hold up other jobs. */
export const BUNDLE_MS = 24;

export interface Task {
  readonly input: unknown;
  /** In milliseconds. Without it, the task travels alone. */
  readonly effort: number | undefined;
  /** It was waiting in a worker that died, and has had its second chance. */
  resent?: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A job, as the dispatcher sees it. */
export interface QueuedJob extends WorkerDemand {
  readonly id: number;
  readonly runsUserCode: boolean;
  /** It waits for its workers to start. */
  readonly isLong: boolean;
  /** The calling thread takes the tasks that no idle worker does. */
  readonly usesCaller: boolean;
  readonly queue: Task[];
  /** The workers that hold its setup, with the number of its tasks that each has now. */
  readonly tasksByWorker: Map<PoolWorker, number>;
  startMessage(): JobStart;
  runHere(input: unknown): unknown;
  fail(error: unknown): void;
}

const pool = new Set<PoolWorker>();
/** In the order of their next turn, so that a small job never waits for the whole of a large one. */
const jobs: QueuedJob[] = [];
let lastMessageId = 0;
let isCallerBusy = false;
let isStarting = false;
let idleTimer: NodeJS.Timeout | undefined;

export function addJob(job: QueuedJob): void {
  jobs.unshift(job);
}

export function removeJob(job: QueuedJob, sharedBytes: number): void {
  jobs.splice(jobs.indexOf(job), 1);
  for (const worker of job.tasksByWorker.keys()) {
    worker.send({ type: 'release', job: job.id, sharedBytes }).catch((cause) => worker.end(cause));
  }
  if (job.workers > 0) idleTimer = idleTimer?.refresh() ?? setTimeout(endIdleWorkers, IDLE_MS).unref();
}

function endIdleWorkers(): void {
  if (jobs.every((job) => job.workers === 0)) for (const worker of pool) worker.end();
}

/** Gives waiting tasks to workers that can take one, one from each job in turn. */
export function dispatch(): void {
  for (let index = 0; index < jobs.length; index++) {
    const job = jobs[index];
    if (job.queue.length === 0) continue;
    startWorkers(job);
    const worker = chooseWorker(job);
    if (!worker) continue;
    send(job, takeBundle(job), worker);
    endTurn(job);
    index = -1;
  }
  if (!isCallerBusy && !isStarting && jobs.some(needsCaller)) {
    isCallerBusy = true;
    setImmediate(() => void runOnCaller());
  }
}

function endTurn(job: QueuedJob): void {
  jobs.push(...jobs.splice(jobs.indexOf(job), 1));
}

// Loading piscina and starting a worker each take some milliseconds, so each has a turn of the event loop to itself.
function startWorkers(job: QueuedJob): void {
  if (isStarting || pool.size >= workersWanted(job)) return;
  isStarting = true;
  setImmediate(() => {
    isStarting = false;
    try {
      if (!PoolWorker.isLoaded) PoolWorker.load();
      else if (pool.size < job.workers) pool.add(new PoolWorker({ ready: dispatch, ended: workerEnded }));
    } catch (cause) {
      job.fail(startFailure(cause));
    }
    dispatch();
  });
}

function startFailure(cause: unknown): StridaError {
  return workerFailed('A worker thread did not start (threads: 1 needs none)', cause);
}

function workerEnded(worker: PoolWorker, cause: unknown): void {
  pool.delete(worker);
  for (const job of jobs) {
    job.tasksByWorker.delete(worker);
    if (!worker.wasReady && job.workers > 0) job.fail(startFailure(cause));
  }
  queueMicrotask(dispatch);
}

function readyAmong(workers: Iterable<PoolWorker>): PoolWorker[] {
  return [...workers].filter((worker) => worker.state === 'ready');
}

function usableWorkers(job: QueuedJob): PoolWorker[] {
  return readyAmong(job.tasksByWorker.size < job.workers ? pool : job.tasksByWorker.keys());
}

function chooseWorker(job: QueuedJob): PoolWorker | undefined {
  // The last tasks go to whichever worker is free first, so that all finish together.
  // A user's code needs an empty worker, so while some is waiting, no worker is given a second task.
  const isUserCodeWaiting = jobs.some(({ runsUserCode, queue }) => runsUserCode && queue.length > 0);
  const mayWait =
    !isUserCodeWaiting && !job.usesCaller && (job.queue.length >= job.workers || jobs.length > 1);
  let best: PoolWorker | undefined;
  for (const worker of usableWorkers(job)) {
    if (!worker.isInUserCode && worker.load < (best?.load ?? (mayWait ? WORKER_QUEUE_DEPTH : 1)))
      best = worker;
  }
  return best;
}

/** Bundles shrink as the queue does, so that the workers finish together. */
function takeBundle({ queue, workers }: QueuedJob): Task[] {
  const waiting = queue.reduce((sum, { effort = 0 }) => sum + effort, 0);
  let budgetMs = Math.min(waiting / (1.5 * workers), BUNDLE_MS / jobs.length);
  const tooMany = queue.findIndex(({ effort = Infinity }) => (budgetMs -= effort) < 0);
  return queue.splice(0, Math.max(tooMany, 1));
}

function send(job: QueuedJob, tasks: Task[], worker: PoolWorker): void {
  const messageId = (lastMessageId = (lastMessageId + 1) | 0);
  const count = (change: number): void => {
    worker.load += change;
    worker.isInUserCode = job.runsUserCode && change > 0;
    if (worker.state !== 'ended')
      job.tasksByWorker.set(worker, (job.tasksByWorker.get(worker) ?? 0) + change);
  };
  const start = job.tasksByWorker.has(worker) ? undefined : job.startMessage();
  count(1);
  const inputs = tasks.map(({ input }) => input);
  worker.send({ type: 'tasks', job: job.id, messageId, inputs, start }).then(
    (reply) => {
      count(-1);
      for (const [index, outcome] of reply.entries()) {
        if ('failure' in outcome) tasks[index].reject(errorOf(outcome.failure));
        else tasks[index].resolve(outcome.output);
      }
      dispatch();
    },
    (cause: unknown) => {
      count(-1);
      if (cause instanceof Error && cause.name === 'DataCloneError') {
        for (const task of tasks) task.reject(workerFailed('A value cannot pass between threads', cause));
      } else {
        worker.end(cause);
        for (const task of tasks.toReversed()) {
          if (worker.lastMessageId === messageId || task.resent)
            task.reject(workerFailed('A worker thread died', cause));
          else job.queue.unshift({ ...task, resent: true });
        }
      }
      dispatch();
    },
  );
}

/** The calling thread does the small jobs, and works on the large ones until their workers have started. */
function needsCaller(job: QueuedJob): boolean {
  if (job.queue.length === 0 || job.runsUserCode) return false;
  if (job.usesCaller) return true;
  if (job.workers === 0 || readyAmong(pool).length < job.workers) return !job.isLong;
  // A user's code may hold a worker for any length of time.
  return usableWorkers(job).every((worker) => worker.isInUserCode);
}

// One task a turn of the event loop, which keeps the process responsive.
async function runOnCaller(): Promise<void> {
  const job = jobs.find(needsCaller);
  if (job) {
    const task = job.queue.shift()!;
    const start = process.hrtime.bigint();
    endTurn(job);
    try {
      task.resolve(await job.runHere(task.input));
    } catch (error) {
      task.reject(error instanceof StridaError ? error : workerFailed('A task failed', error));
    }
    if (job.workers > 0) noteCallerTime(Number(process.hrtime.bigint() - start) / 1e6);
  }
  isCallerBusy = false;
  dispatch();
}
