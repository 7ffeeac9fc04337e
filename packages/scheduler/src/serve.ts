import { passSharedBytes, releaseSharedBytes } from '@strida/core';
import { adoptKernels } from '@strida/kernels';
import { failureOf, type Reply, type Request } from './protocol.ts';
import { Runner, type TaskKind } from './task-kind.ts';

/** The worker's side of a lane: piscina's handler for the given kinds of task. */
export function serveTasks(
  kinds: readonly TaskKind[],
  loadOthers: () => Promise<readonly TaskKind[]>,
): (request: Request) => Promise<Reply> {
  const runners = new Map<number, Runner>();
  let runningTicket: Int32Array = new Int32Array(1);
  let previous: Promise<unknown> = Promise.resolve();

  async function handle(request: Request): Promise<unknown> {
    if (request.type === 'hello') {
      runningTicket = request.runningTicket;
    } else if (request.type === 'release') {
      runners.get(request.job)?.close();
      runners.delete(request.job);
      releaseSharedBytes(request.sharedBytes);
    } else {
      const { job, ticket, input, opening } = request;
      Atomics.store(runningTicket, 0, ticket);
      if (opening) {
        adoptKernels(opening.kernels);
        const isWanted = ({ name }: TaskKind): boolean => name === opening.kind;
        const kind = kinds.find(isWanted) ?? (await loadOthers()).find(isWanted)!;
        runners.set(job, new Runner(kind, opening.setup, opening.cancelFlag, opening.expectedBytes));
      }
      const runner = runners.get(job)!;
      const output = await runner.run(input);
      passSharedBytes(runner.kind.bytesOf?.(input as never, output) ?? 0);
      return output;
    }
  }

  // One at a time, so that the ticket names the task at fault if the thread dies.
  return (request) =>
    (previous = previous
      .then(() => handle(request))
      .then(
        (output): Reply => ({ output }),
        (error): Reply => ({ failure: failureOf(error) }),
      ));
}
