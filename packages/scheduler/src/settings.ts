import { checkOptions, rule, type Rules } from '@strida/runtime';
import { usableCpus } from './usable-cpus.ts';

/** How far a call has come. For a read, both are in bytes. */
export interface Progress {
  done: number;
  /** Undefined while a stream's length is not known. */
  total: number | undefined;
}

/** What every asynchronous call takes. */
export interface RunOptions {
  /** Stops the work; the call rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** The most threads to use. With 1, the work stays on the calling thread. */
  threads?: number | undefined;
  /** Called on the calling thread as the work goes on. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** Defaults for the calls that follow. */
export interface Settings {
  /** The default for `threads`, in place of the number of CPUs that the process may use. */
  threads?: number | undefined;
}

const MAX_THREADS = 256;

export const RUN_RULES: Rules<RunOptions> = {
  signal: {
    expects: 'an AbortSignal',
    accepts: (value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function',
  },
  threads: rule.integer(1, MAX_THREADS),
  onProgress: rule.callback,
};

/** Set on a worker's global object, so that any copy of strida that a user's module imports starts no pool of its own. */
export const IN_WORKER = Symbol.for('strida.worker');

let threads: number | undefined;

/** Sets defaults for the calls that follow. A setting given as `undefined` goes back to its own default. */
export function configure(settings: Settings): void {
  checkOptions(settings, { threads: RUN_RULES.threads });
  if ('threads' in settings) threads = settings.threads;
}

export function defaultThreads(): number {
  return (threads ??= IN_WORKER in globalThis ? 1 : Math.min(usableCpus(), MAX_THREADS));
}
