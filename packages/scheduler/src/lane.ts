import { fileURLToPath } from 'node:url';
import { builtFile } from '@strida/kernels';
import { closeAddonGate, loadModule, newAddonGate } from '@strida/runtime';
import type { Piscina } from 'piscina';
import type { Reply, Request } from './protocol.ts';

/** A second task waits inside the worker, so it never idles while the calling thread is busy. */
export const LANE_DEPTH = 2;

// The process's exit ends its threads too.
const openGates = new Set<Int32Array>();
const closeGates = (): void => openGates.forEach(closeAddonGate);

export interface LaneEvents {
  ready(): void;
  ended(lane: Lane, cause: unknown): void;
}

/**
 * One worker. Each has a piscina pool to itself, because a job must know which workers hold its
 * setup, keep to its own thread count, and outlive another job's worker.
 */
export class Lane {
  static isLoaded = false;
  state: 'starting' | 'ready' | 'ended' = 'starting';
  /** Tasks sent and not yet answered. */
  load = 0;
  /** It is running a user's code. */
  isLent = false;
  wasReady = false;
  private readonly pool: Piscina;
  private readonly events: LaneEvents;
  private readonly runningTicket = new Int32Array(new SharedArrayBuffer(4));
  private readonly addonGate = newAddonGate();

  constructor(events: LaneEvents) {
    this.events = events;
    this.pool = new (Lane.load())({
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
    const { runningTicket, addonGate } = this;
    if (addonGate && openGates.add(addonGate).size === 1) process.on('exit', closeGates);
    this.send({ type: 'hello', runningTicket, addonGate }).then(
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
    Lane.isLoaded = true;
    return library.Piscina;
  }

  /** The last task that the worker began. */
  get lastTicket(): number {
    return Atomics.load(this.runningTicket, 0);
  }

  /** Rejects only if the message cannot be cloned or the worker dies. */
  send(request: Request): Promise<Reply> {
    return this.pool.run(request) as Promise<Reply>;
  }

  end(cause?: unknown): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    if (this.addonGate) {
      closeAddonGate(this.addonGate);
      openGates.delete(this.addonGate);
      if (openGates.size === 0) process.off('exit', closeGates);
    }
    this.pool.destroy().catch(() => {});
    this.events.ended(this, cause);
  }
}
