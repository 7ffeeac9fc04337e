import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { filePath } from '@strida/io';
import {
  checkOptions,
  checkValue,
  fileError,
  invalidArgument,
  quoted,
  rule,
  StridaError,
} from '@strida/runtime';
import { RUN_RULES } from '@strida/scheduler';
import { newBackOffWorker } from './back-off-worker.ts';
import { checkJob, failureText, inputsOf, isTransient } from './jobs.ts';
import { OutputFolder, Superseded } from './output-folder.ts';
import { connect, isForbidden, keyOf, setBriefly, WORKER_SEEN } from './redis.ts';
import { runJob } from './run-job.ts';

/** Options of `startWorker`. */
export interface WorkerOptions {
  /** A `redis://` or `rediss://` URL. */
  redis: string;
  /** The worker reads and writes only under this folder. */
  root: string;
  /** The threads for each job; by default, every CPU. */
  threads?: number | undefined;
  /** How long a worker may be silent before its job goes to another, 10,000 ms by default. */
  stallMs?: number | undefined;
  /** Told of each job that fails, and of trouble with Redis. The worker goes on. */
  onError?: ((error: StridaError) => void) | undefined;
}

/** A running worker, which keeps its process alive. */
export interface ClusterWorker {
  /** Lets the current job finish, takes no other, and disconnects. */
  close(): Promise<void>;
}

const RULES = {
  redis: rule.anything,
  root: rule.text,
  threads: RUN_RULES.threads,
  stallMs: rule.integer(200),
  onError: rule.callback,
};
const TOKEN_POLL_MS = 200;
const BEAT_MS = 1000;

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    throw fileError(error, path);
  }
}

function under(root: string, path: string): string {
  const real = isAbsolute(path) ? realPath(path) : undefined;
  const way = real === undefined ? '..' : relative(root, real);
  if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return real!;
  throw new StridaError(
    'OUTSIDE_ROOT',
    `this lies outside the worker's root, ${root}. Move it there, or start workers with a wider root.`,
    { file: path },
  );
}

async function work(job: unknown, root: string, threads: number | undefined): Promise<unknown> {
  checkJob(job);
  const folder = new OutputFolder(under(root, job.output), job.token);
  if (!folder.isHeld()) return null;
  for (const path of inputsOf(job)) under(root, path);
  const stop = new AbortController();
  const poll = setInterval(() => {
    try {
      if (!folder.isHeld()) stop.abort(new Superseded());
    } catch (error) {
      stop.abort(error);
    }
  }, TOKEN_POLL_MS);
  try {
    return await runJob(job, folder, { threads, signal: stop.signal });
  } catch (error) {
    if (error instanceof Superseded || !folder.isHeld()) return null;
    throw error;
  } finally {
    clearInterval(poll);
  }
}

/** Takes jobs from Redis, one at a time, until it is closed. Resolves once it is ready for the first. */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  checkOptions(options, RULES);
  checkValue('root', options.root, rule.text);
  const { threads, stallMs = 10_000, onError } = options;
  const root = realPath(filePath(options.root));
  if (!statSync(root).isDirectory())
    throw invalidArgument(`The root must be a folder, and ${quoted(root)} is not.`);
  const broker = await connect(options.redis);
  const { bullmq, connection, describe, failure } = broker;

  async function process({ data }: { data: unknown }): Promise<unknown> {
    try {
      return await work(data, root, threads);
    } catch (cause) {
      const error =
        cause instanceof StridaError
          ? cause
          : new StridaError('WORKER_FAILED', `A job failed: ${describe(cause)}`);
      onError?.(error);
      throw isTransient(error)
        ? new Error(failureText(error))
        : new bullmq.UnrecoverableError(failureText(error));
    }
  }
  let lastTrouble: string | undefined;
  function report(cause: unknown): void {
    const error = failure(cause);
    if (error.message !== lastTrouble) onError?.(error);
    lastTrouble = error.message;
  }
  let isBeating = false;
  async function beat(): Promise<void> {
    if (isBeating || connection.status !== 'ready') return;
    isBeating = true;
    await setBriefly(broker, WORKER_SEEN, 3 * BEAT_MS).finally(() => (isBeating = false));
  }
  await beat().catch((cause: unknown) => {
    // A server that is full or read-only may mend, but one that refuses this user will not.
    if (!isForbidden(cause)) return report(cause);
    connection.disconnect();
    throw failure(cause);
  });

  const stop = new AbortController();
  const worker = newBackOffWorker(broker, process, stallMs, stop.signal);
  worker.on('active', () => (lastTrouble = undefined)).on('error', report);
  const heart = setInterval(() => void beat().catch(report), BEAT_MS);
  async function close(isForced: boolean): Promise<void> {
    clearInterval(heart);
    stop.abort();
    // Another worker sets it again within a beat.
    if (!isForced) connection.del(keyOf(WORKER_SEEN)).catch(() => {});
    await worker.close(isForced).finally(() => connection.disconnect());
  }
  await worker.waitUntilReady().catch(async (cause: unknown) => {
    await close(true).catch(() => {});
    throw failure(cause);
  });
  let closing: Promise<void> | undefined;
  // With Redis gone, there is nobody to hand the job's result to; it is in the folder all the same.
  return { close: () => (closing ??= close(connection.status !== 'ready')) };
}
