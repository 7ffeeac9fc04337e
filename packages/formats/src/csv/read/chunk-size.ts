import type { Input } from '@strida/io';
import type { CsvOptions } from '../options.ts';
import type { ParseSettings } from '../parse/chunk.ts';

// About 5 ms of work. Each task costs the calling thread 0.3 ms, and a longer one would hold up other jobs.
const LARGEST_BYTES = 6 * 1024 * 1024;
const FIRST_LIMITED_BYTES = 64 * 1024;
// Below this, the calling thread is done before a worker could help.
const POOLED_BYTES = 3 * 1024 * 1024;

/** The size of the chunk that starts after `done` bytes. The thread count has no say, so it cannot change the batches. */
export function chunkSize(
  { blockBytes }: ParseSettings,
  options: CsvOptions,
  done: number,
  total: number | undefined,
): number {
  if (options.chunkBytes) return options.chunkBytes;
  // With a limit, few bytes may be enough.
  if (options.limit !== undefined) return Math.min(Math.max(done, FIRST_LIMITED_BYTES), LARGEST_BYTES);
  // The first are small, since a new process runs them on its own thread, before the kernels are optimised.
  // Chunks shrink towards the end, so that threads finish together. A stream's grow, as its end is not known.
  const share = total === undefined ? done / 8 : (total - done) / 6;
  return Math.max(Math.min(Math.ceil(share), done, LARGEST_BYTES), 2 * blockBytes);
}

/** The size from which an input is worth sending to workers. */
export function pooledBytes({ chunkBytes }: CsvOptions): number {
  return Math.min(2 * (chunkBytes ?? Infinity), POOLED_BYTES);
}

export function totalBytes(inputs: readonly Input[]): number | undefined {
  const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  return Number.isNaN(total) ? undefined : total;
}
