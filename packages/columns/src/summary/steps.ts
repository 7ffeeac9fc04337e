import { nextTurn } from '@strida/runtime';

/** Work that yields wherever it may be paused. */
export type Steps<Result> = Generator<void, Result, void>;

// Several calls may each take a turn before the event loop looks at its sockets again.
const TURN_MS = 2;

export async function runInTurns<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const end = performance.now() + TURN_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    await nextTurn();
  }
}
