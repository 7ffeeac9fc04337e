import { Job, type JobOptions } from './job.ts';
import type { TaskKind } from './task-kind.ts';

/**
 * Runs a task for each input and yields the results in the inputs' order, errors included. Inputs
 * are pulled only while few results wait, so a slow consumer slows the source.
 */
export async function* inOrder<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input> | AsyncIterable<Input>,
): AsyncGenerator<[Input, Output]> {
  const pending: Promise<[Input, Output]>[] = [];
  let underWay = 0;
  let state: 'feeding' | 'fed' | 'stopped' = 'feeding';
  let wakeFeeder = (): void => {};
  let wakeConsumer = (): void => {};

  function add(result: Promise<[Input, Output]>): void {
    // The consumer meets the error in its turn, or has left.
    result.catch(() => {});
    pending.push(result);
    wakeConsumer();
  }

  async function feed(): Promise<void> {
    for await (const input of inputs) {
      if (state === 'stopped') return;
      add(job.run(input).then((output) => [input, output]));
      underWay += job.weightOf(input);
      if (underWay >= job.window) await new Promise<void>((resolve) => (wakeFeeder = resolve));
      if ((state as string) === 'stopped') return;
    }
  }

  const feeding = feed();
  feeding
    .catch(() => add(feeding as Promise<never>))
    .finally(() => {
      state = 'fed';
      wakeConsumer();
    });

  try {
    while (pending.length > 0 || state === 'feeding') {
      if (pending.length === 0) {
        await job.unlessFailed(new Promise<void>((resolve) => (wakeConsumer = resolve)));
        continue;
      }
      const result = await pending.shift()!;
      yield result;
      underWay -= job.weightOf(result[0]);
      if (underWay < job.window) wakeFeeder();
    }
  } finally {
    state = 'stopped';
    wakeFeeder();
  }
}

/** A whole job: yields each input's output, in order. */
export async function* runTasks<Setup, Input, Output>(
  kind: TaskKind<Setup, Input, Output>,
  setup: Setup,
  inputs: Iterable<Input> | AsyncIterable<Input>,
  options: JobOptions,
): AsyncGenerator<Output> {
  const job = Job.start(kind, setup, {
    tasks: Array.isArray(inputs) ? inputs.length : undefined,
    ...options,
  });
  try {
    for await (const [, output] of inOrder(job, inputs)) yield output;
    options.signal?.throwIfAborted();
  } finally {
    await job.close();
  }
}
