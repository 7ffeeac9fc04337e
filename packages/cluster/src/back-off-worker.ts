import { setTimeout } from 'node:timers/promises';
import type { Job, Worker } from 'bullmq';
import { QUEUE, type Broker } from './redis.ts';

const BACK_OFF_MS = 1000;

/** BullMQ's worker asks again at once when Redis refuses it. This one waits, until `closing` is aborted. */
export function newBackOffWorker(
  { bullmq, connection }: Broker,
  process: (job: Job) => Promise<unknown>,
  stallMs: number,
  closing: AbortSignal,
): Worker {
  const backOff = (): Promise<void> =>
    setTimeout(BACK_OFF_MS, undefined, { signal: closing }).catch(() => {});

  class BackOffWorker extends bullmq.Worker {
    protected override moveToActive(token: string, name?: string): Promise<Job> {
      return super.moveToActive(token, name).catch(async (error: unknown) => {
        await backOff();
        throw error;
      });
    }

    /** It is called with no time after a wait for a job has failed. */
    override delay(...[milliseconds, ...rest]: Parameters<Worker['delay']>): Promise<void> {
      return milliseconds === undefined ? backOff() : super.delay(milliseconds, ...rest);
    }
  }
  const options = { connection, lockDuration: stallMs, stalledInterval: stallMs / 2, maxStalledCount: 3 };
  return new BackOffWorker(QUEUE, process, options);
}
