import { adoptKernels } from '@strida/kernels';
import { adoptAddonLock, passSharedBytes, releaseSharedBytes } from '@strida/runtime';
import { failureOf, type JobStart, type Outcome, type WorkerReply, type WorkerRequest } from './protocol.ts';
import { IN_WORKER } from './settings.ts';
import { JobRunner, type TaskKind } from './task-kind.ts';

/** A worker thread's side: piscina's handler for the given kinds of task. */
export function serveTasks(
  kinds: readonly TaskKind[],
  loadOthers: () => Promise<readonly TaskKind[]>,
): (request: WorkerRequest) => Promise<WorkerReply> {
  Object.defineProperty(globalThis, IN_WORKER, { value: true });
  const runners = new Map<number, JobRunner>();
  let runningMessageId: Int32Array = new Int32Array(1);
  let previous = Promise.resolve();
  const ignore = (): void => {};

  async function open(start: JobStart): Promise<JobRunner> {
    adoptKernels(start.kernels);
    const isWanted = ({ name }: TaskKind): boolean => name === start.kind;
    return new JobRunner(kinds.find(isWanted) ?? (await loadOthers()).find(isWanted)!, start);
  }

  async function runAll(runner: JobRunner, inputs: readonly unknown[]): Promise<WorkerReply> {
    const outcomes: Outcome[] = [];
    let sharedBytes = 0;
    for (const input of inputs) {
      try {
        const output = await runner.run(input);
        sharedBytes += runner.kind.bytesOf?.(input as never, output) ?? 0;
        outcomes.push({ output });
      } catch (error) {
        outcomes.push({ failure: failureOf(error) });
      }
    }
    passSharedBytes(sharedBytes);
    return outcomes;
  }

  async function handle(request: WorkerRequest): Promise<WorkerReply> {
    if (request.type === 'hello') {
      runningMessageId = request.runningMessageId;
      adoptAddonLock(request.addonLock);
      return [];
    }
    if (request.type === 'release') {
      runners.get(request.job)?.close();
      runners.delete(request.job);
      releaseSharedBytes(request.sharedBytes);
      return [];
    }
    const { job, messageId, inputs, start } = request;
    Atomics.store(runningMessageId, 0, messageId);
    try {
      if (start) runners.set(job, await open(start));
      return await runAll(runners.get(job)!, inputs);
    } catch (error) {
      return inputs.map(() => ({ failure: failureOf(error) }));
    }
  }

  // One at a time, so that the messageId names the tasks at fault if the thread dies.
  return (request) => {
    const reply = previous.then(() => handle(request));
    // Holding on to the reply would keep its buffers alive.
    previous = reply.then(ignore, ignore);
    return reply;
  };
}
