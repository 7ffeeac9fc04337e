// How much of a job cannot be spread over threads. Linux alone tells each thread's CPU time.
import { readdirSync, readFileSync } from 'node:fs';

// Every thread writes a few bytes to wake others. Only libuv's pool writes this much.
const WRITER_BYTES = 1e6;

function threadFigures() {
  const read = (thread, name) => readFileSync(`/proc/self/task/${thread}/${name}`, 'utf8');
  const figuresOf = (thread) => ({
    ms: parseInt(read(thread, 'schedstat')) / 1e6,
    written: Number(/wchar: (\d+)/.exec(read(thread, 'io'))[1]),
  });
  return new Map(readdirSync('/proc/self/task').map((thread) => [Number(thread), figuresOf(thread)]));
}

async function cpuTimesOf(run) {
  const before = threadFigures();
  await run();
  const times = { callerMs: 0, writerMs: 0, allMs: 0 };
  for (const [thread, now] of threadFigures()) {
    const { ms = 0, written = 0 } = before.get(thread) ?? {};
    times.allMs += now.ms - ms;
    if (thread === process.pid) times.callerMs += now.ms - ms;
    else if (now.written - written > WRITER_BYTES) times.writerMs += now.ms - ms;
  }
  return times;
}

/**
 * CPU times of a fresh process's first run, and of the median one by the caller's share among the `runs` after it.
 * `cleanUp` follows each run, and is not counted.
 */
export async function measureCallerShare({ run, runs, cleanUp }) {
  const all = [];
  while (all.length <= runs) {
    try {
      all.push(await cpuTimesOf(run));
    } finally {
      await cleanUp();
    }
  }
  const first = all.shift();
  return { first, later: all.sort((a, b) => a.callerMs / a.allMs - b.callerMs / b.allMs)[runs >> 1] };
}
