// A thread that is ended while it loads a native addon aborts the whole process. So a thread may load one only if
// it is the main thread, or if whoever ends it has agreed to wait for its lock.
import type * as Threads from 'node:worker_threads';
import { loadModule } from './load-module.ts';

const State = { open: 0, loading: 1, closed: 2 } as const;
// A load takes some tens of milliseconds. This is for a thread that has died in one.
const LONGEST_LOAD_MS = 5000;

const isMainThread = (): boolean => loadModule<typeof Threads>('node:worker_threads').isMainThread;
let ownLock: Int32Array | undefined;

/** For a thread that this one starts. There is none if this one can be ended too, which would take that one along. */
export function newAddonLock(): Int32Array | undefined {
  return isMainThread() ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
}

export function adoptAddonLock(lock: Int32Array | undefined): void {
  ownLock = lock;
}

/** Waits for a load that is under way, and allows no other. The lock's thread may then be ended. */
export function closeAddonLock(lock: Int32Array): void {
  while (Atomics.compareExchange(lock, 0, State.open, State.closed) === State.loading)
    if (Atomics.wait(lock, 0, State.loading, LONGEST_LOAD_MS) === 'timed-out') return;
}

/** Undefined where loading is not safe. */
export function loadingAddon<Addon>(load: () => Addon): Addon | undefined {
  if (!ownLock) return isMainThread() ? load() : undefined;
  if (Atomics.compareExchange(ownLock, 0, State.open, State.loading) !== State.open) return undefined;
  try {
    return load();
  } finally {
    Atomics.store(ownLock, 0, State.open);
    Atomics.notify(ownLock, 0);
  }
}
