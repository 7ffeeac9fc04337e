// A worker takes about 70 ms of CPU to start, which a script that reads one file may never win back.
// So the calling thread does the tasks itself until it has spent about as much time as the workers would cost.
import { usableCpus } from './usable-cpus.ts';

const FIRST_WORKERS_AFTER_MS = 60;
const LAST_WORKER_AFTER_MS = 250;
// A task is a millisecond or more, so this many are sure to pay.
const MANY_TASKS = 64;

export interface WorkerDemand {
  /** How many workers it may use; with 0 it runs on the calling thread. */
  readonly workers: number;
  /** Its workers start at once: it is long, it runs a user's code, or the call names its threads. */
  readonly startsWorkersAtOnce: boolean;
  /** Roughly how many tasks there will be; Infinity if that is not known. */
  readonly tasks: number;
}

let callerMs = 0;
let cpus: number | undefined;

export function noteCallerTime(ms: number): void {
  callerMs += ms;
}

/** How many workers should be running by now. */
export function workersWanted({ workers, startsWorkersAtOnce, tasks }: WorkerDemand): number {
  if (workers === 0 || startsWorkersAtOnce || callerMs >= LAST_WORKER_AFTER_MS) return workers;
  if (tasks < MANY_TASKS && callerMs < FIRST_WORKERS_AFTER_MS) return 0;
  return Math.min(workers, (cpus ??= usableCpus()) - 1);
}
