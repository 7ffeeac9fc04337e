import { runRange, runStepHere, type Computation, type Range, type Step, type Work } from '@strida/core';
import { runTasks, type RunOptions, type TaskKind } from '@strida/scheduler';
import { SharedInputs } from './shared-inputs.ts';

export const rangeTask: TaskKind<Work, Range, unknown> = {
  name: 'array.range',
  kernels: () => ['array'],
  open: (work) => (range) => runRange(work, range),
};

// Below this, a step is over before workers could have been told of it.
const POOLED_BYTES = 2 * 1024 * 1024;

async function runStep(
  { work, ranges, bytes }: Step,
  inputs: SharedInputs,
  options: RunOptions,
  advance: (bytes: number) => void,
): Promise<unknown[]> {
  // Workers cannot write to a caller's ordinary memory.
  const threads = !work.target || work.target.buffer instanceof SharedArrayBuffer ? options.threads : 1;
  const setup = threads === 1 ? work : await inputs.share<Work>(work);
  const results: unknown[] = [];
  for await (const result of runTasks(rangeTask, setup, ranges, {
    signal: options.signal,
    threads,
    seenBytes: bytes,
  })) {
    advance(Math.round((bytes * results.push(result)) / ranges.length));
  }
  return results;
}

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
  let state = computation.next();
  while (!state.done) {
    const step = state.value;
    const before = total;
    total += Math.round(step.bytes);
    state = computation.next(
      step.bytes < POOLED_BYTES
        ? runStepHere(step)
        : await runStep(step, inputs, options, (bytes) => report(before + bytes)),
    );
  }
  report(total);
  return state.value;
}
