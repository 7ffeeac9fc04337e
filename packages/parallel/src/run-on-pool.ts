import {
  runsAtMemorySpeed,
  runStepHere,
  type Computation,
  type ArrayStep,
  type ArrayLoop,
} from '@strida/core';
import type { RunOptions } from '@strida/scheduler';
import { runRanges } from './range-task.ts';
import { SharedInputs } from './shared-inputs.ts';

// Below this, a step is over before workers could have been told of it.
const POOLED_BYTES = 2 * 1024 * 1024;
// Workers start a millisecond late, and the system often puts two on one core while the calling thread still has the
// other. So in a step of up to about 50 ms that thread works too, a range for each turn of its event loop.
const BRIEF_BYTES = 1024 * 1024 * 1024;

/** Runs each step's ranges on the pool, and small steps at once. Progress counts the bytes of the steps begun so far. */
export async function runOnPool<Result>(
  computation: Computation<Result>,
  options: RunOptions,
): Promise<Result> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const inputs = new SharedInputs(signal);
  let total = 0;
  let reported = -1;
  const report = (done: number): void => {
    if (done > reported) onProgress?.({ done: (reported = done), total });
  };
  async function runStep(step: ArrayStep): Promise<unknown[]> {
    const { loop, ranges, bytes } = step;
    // Workers cannot write to a caller's ordinary memory.
    const threads = !loop.target || loop.target.buffer instanceof SharedArrayBuffer ? options.threads : 1;
    const shared = threads === 1 ? loop : await inputs.share<ArrayLoop>(loop);
    const before = total - Math.round(bytes);
    const usesCaller = bytes <= BRIEF_BYTES && runsAtMemorySpeed(loop);
    return runRanges(shared, ranges, { signal, threads, usesCaller, seenBytes: bytes }, (done) =>
      report(before + Math.round((bytes * done) / ranges.length)),
    );
  }

  let state = computation.next();
  while (!state.done) {
    const step = state.value;
    total += Math.round(step.bytes);
    state = computation.next(step.bytes < POOLED_BYTES ? runStepHere(step) : await runStep(step));
  }
  report(total);
  return state.value;
}
