// Threads claim a step's ranges from a shared counter. With every core busy, the calling thread wakes too
// late to hand them out one by one: a message for each range made operations a sixth slower.
import { threadId } from 'node:worker_threads';
import { runRange, type Range, type ArrayLoop } from '@strida/core';
import { Job, type JobOptions, type TaskKind } from '@strida/scheduler';

// How long a worker keeps to one call before another may have it.
const TURN_MS = 24;
// In `claims`, the next range to run is followed by the last one that each claimant took.
const NEXT = 0;

interface RangeSetup {
  readonly loop: ArrayLoop;
  readonly ranges: readonly Range[];
  readonly claims: Int32Array;
  /** The calling thread, whose turn is a single range so that its event loop goes on. */
  readonly caller: number;
}

export const rangeTask: TaskKind<RangeSetup, number, [index: number, result: unknown][]> = {
  name: 'array.range',
  kernels: () => ['array'],
  open:
    ({ loop, ranges, claims, caller }, context) =>
    (claimant) => {
      const end = threadId === caller ? 0 : performance.now() + TURN_MS;
      const results: [number, unknown][] = [];
      do {
        const index = Atomics.add(claims, NEXT, 1);
        if (index >= ranges.length) break;
        Atomics.store(claims, claimant, index);
        results.push([index, runRange(loop, ranges[index])]);
      } while (performance.now() < end && !context.cancelled());
      return results;
    },
};

/** Resolves to the ranges' results in order, or rejects as the first range that fails does. */
export async function runRanges(
  loop: ArrayLoop,
  ranges: readonly Range[],
  options: JobOptions,
  onRange: (done: number) => void,
): Promise<unknown[]> {
  const claims = new Int32Array(new SharedArrayBuffer(4 * (ranges.length + 2)));
  const setup = { loop, ranges, claims, caller: threadId };
  const job = Job.start(rangeTask, setup, { ...options, tasks: ranges.length });
  const results = new Array<unknown>(ranges.length);
  const failures: { index: number; error: unknown }[] = [];
  let done = 0;

  async function takeTurns(claimant: number): Promise<void> {
    try {
      while (Atomics.load(claims, NEXT) < ranges.length) {
        for (const [index, result] of await job.run(claimant)) {
          options.signal?.throwIfAborted();
          results[index] = result;
          if (failures.length === 0) onRange(++done);
        }
      }
    } catch (error) {
      // Every earlier range has been claimed, and runs to its end.
      Atomics.store(claims, NEXT, ranges.length);
      failures.push({ index: Atomics.load(claims, claimant), error });
    }
  }

  await Promise.all(
    Array.from({ length: Math.max(job.workers + Number(job.usesCaller), 1) }, (_, at) => takeTurns(at + 1)),
  );
  await job.close();
  options.signal?.throwIfAborted();
  if (failures.length > 0) throw failures.sort((a, b) => a.index - b.index)[0].error;
  // A worker that dies in another call's task can take a finished turn's answer with it.
  return ranges.map((range, index) => (index in results ? results[index] : runRange(loop, range)));
}
