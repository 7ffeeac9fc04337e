import { fileURLToPath } from 'node:url';
import { builtFile } from '@strida/kernels';
import { closeAddonLock, loadModule, newAddonLock } from '@strida/runtime';
import type { Piscina } from 'piscina';
import type { WorkerReply, WorkerRequest } from './protocol.ts';

/** A second task waits inside the worker, so it never idles while the calling thread is busy. */
export const WORKER_QUEUE_DEPTH = 2;

// The process's exit ends its threads too.
const openLocks = new Set<Int32Array>();
const closeLocks = (): void => openLocks.forEach(closeAddonLock);

export interface WorkerEvents {
  ready(): void;
  ended(worker: PoolWorker, cause: unknown): void;
}

/**
 * One worker. Each has a piscina pool to itself, because a job must know which workers hold its
 * setup, keep to its own thread count, and outlive another job's worker.
 */
export class PoolWorker {
  static isLoaded = false;
  state: 'starting' | 'ready' | 'ended' = 'starting';
  /** Tasks sent and not yet answered. */
  load = 0;
  isInUserCode = false;
  wasReady = false;
  private readonly pool: Piscina;
  private readonly events: WorkerEvents;
  private readonly runningMessageId = new Int32Array(new SharedArrayBuffer(4));
  private readonly addonLock = newAddonLock();

  constructor(events: WorkerEvents) {
    this.events = events;
    this.pool = new (PoolWorker.load())({
      filename: fileURLToPath(builtFile('worker.cjs')),
      name: 'handleRequest',
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: 1024,
      // A worker that sleeps in Atomics.wait never collects its garbage.
      atomics: 'disabled',
      // Some of the parent's flags, such as --input-type, stop a worker from starting.
      execArgv: [],
      recordTiming: false,
    });
    this.pool.on('error', (cause) => this.end(cause));
    const { runningMessageId, addonLock } = this;
    if (addonLock && openLocks.add(addonLock).size === 1) process.on('exit', closeLocks);
    this.send({ type: 'hello', runningMessageId, addonLock }).then(
      () => {
        if (this.state !== 'starting') return;
        this.state = 'ready';
        this.wasReady = true;
        events.ready();
      },
      (cause) => this.end(cause),
    );
  }

  static load(): typeof Piscina {
    const library = loadModule<{ Piscina: typeof Piscina }>('piscina');
    PoolWorker.isLoaded = true;
    return library.Piscina;
  }

  /** The last message of tasks that the worker began. */
  get lastMessageId(): number {
    return Atomics.load(this.runningMessageId, 0);
  }

  /** Rejects only if the message cannot be cloned or the worker dies. */
  send(request: WorkerRequest): Promise<WorkerReply> {
    return this.pool.run(request) as Promise<WorkerReply>;
  }

  end(cause?: unknown): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    if (this.addonLock) {
      closeAddonLock(this.addonLock);
      openLocks.delete(this.addonLock);
      if (openLocks.size === 0) process.off('exit', closeLocks);
    }
    this.pool.destroy().catch(() => {});
    this.events.ended(this, cause);
  }
}
