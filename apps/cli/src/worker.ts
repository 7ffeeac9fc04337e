import { startWorker, type WorkerOptions } from 'strida/cluster';
import { SIGNALS } from './interrupt.ts';
import { refuseRedisUrls } from './server-urls.ts';
import { say } from './terminal.ts';

/** Works until a signal comes, and then finishes its job. A second signal ends the process at once. */
export async function runWorker(flags: Pick<WorkerOptions, 'redis' | 'root' | 'threads'>): Promise<void> {
  refuseRedisUrls([flags.root], '--redis');
  // Listening comes first, since a job may begin before the worker says that it is ready.
  const stopped = new Promise<void>((resolve) => {
    function stop(): void {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    }
    for (const signal of SIGNALS) process.on(signal, stop);
  });
  const worker = await startWorker({ ...flags, onError: ({ message }) => say(message) });
  say(`the worker is ready for jobs under ${flags.root}`);
  await stopped;
  say('stopping once the current job is done');
  await worker.close();
}
