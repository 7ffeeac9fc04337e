import { nextTurn } from '@strida/runtime';
import { Job, type TaskKind } from '@strida/scheduler';
import type { ChunkResult, ChunkTask } from '../parse/chunk.ts';
import { pooledBytes, totalBytes } from './chunk-size.ts';
import type { OpenedCsv } from './open-csv.ts';

export type ChunkJob = Job<ChunkTask, ChunkResult>;

// A read that stops this early is over before a worker has started.
const SMALL_LIMIT = 10_000;

/** A job for reading these inputs, with workers if they are large enough to gain from them. */
export async function startJob<Setup>(
  { inputs, settings: { blockBytes }, options }: OpenedCsv,
  kind: TaskKind<Setup, ChunkTask, ChunkResult>,
  setup: Setup,
  keepsValues: boolean,
): Promise<ChunkJob> {
  const isShort = options.limit !== undefined && options.limit <= SMALL_LIMIT;
  const total = totalBytes(inputs);
  const start =
    isShort || total !== undefined || inputs.length > 1
      ? undefined
      : await inputs[0].span(0, pooledBytes(options));
  const bytes = isShort ? 0 : start?.isLast ? start.end : (total ?? Infinity);
  const tasks = bytes < pooledBytes(options) ? 1 : Math.ceil(bytes / (options.chunkBytes ?? 2 * blockBytes));
  // In a new process, sniffing has already held up the event loop for several milliseconds.
  if (tasks > 1) await nextTurn();
  return Job.start(kind, setup, {
    signal: options.signal,
    threads: options.threads,
    tasks,
    expectedBytes: keepsValues ? bytes : 0,
  });
}
