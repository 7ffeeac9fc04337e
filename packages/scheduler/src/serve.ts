import { adoptKernels } from '@strida/kernels';
import { adoptAddonGate, passSharedBytes, releaseSharedBytes } from '@strida/runtime';
import { failureOf, type Opening, type Outcome, type Reply, type Request } from './protocol.ts';
import { Runner, type TaskKind } from './task-kind.ts';

/** The worker's side of a lane: piscina's handler for the given kinds of task. */
export function serveTasks(
  kinds: readonly TaskKind[],
  loadOthers: () => Promise<readonly TaskKind[]>,
): (request: Request) => Promise<Reply> {
  const runners = new Map<number, Runner>();
  let runningTicket: Int32Array = new Int32Array(1);
  let previous = Promise.resolve();
  const ignore = (): void => {};

  async function open(
    job: number,
    { kind, setup, cancelFlag, expectedBytes, kernels }: Opening,
  ): Promise<void> {
    adoptKernels(kernels);
    const isWanted = ({ name }: TaskKind): boolean => name === kind;
    const wanted = kinds.find(isWanted) ?? (await loadOthers()).find(isWanted)!;
    runners.set(job, new Runner(wanted, setup, cancelFlag, expectedBytes));
  }

  async function runAll(runner: Runner, inputs: readonly unknown[]): Promise<Reply> {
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

  async function handle(request: Request): Promise<Reply> {
    if (request.type === 'hello') {
      runningTicket = request.runningTicket;
      adoptAddonGate(request.addonGate);
      return [];
    }
    if (request.type === 'release') {
      runners.get(request.job)?.close();
      runners.delete(request.job);
      releaseSharedBytes(request.sharedBytes);
      return [];
    }
    const { job, ticket, inputs, opening } = request;
    Atomics.store(runningTicket, 0, ticket);
    try {
      if (opening) await open(job, opening);
      return await runAll(runners.get(job)!, inputs);
    } catch (error) {
      return inputs.map(() => ({ failure: failureOf(error) }));
    }
  }

  // One at a time, so that the ticket names the tasks at fault if the thread dies.
  return (request) => {
    const reply = previous.then(() => handle(request));
    // Holding on to the reply would keep its buffers alive.
    previous = reply.then(ignore, ignore);
    return reply;
  };
}
