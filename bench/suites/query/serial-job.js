// How much of a streaming query cannot be spread over threads. Linux alone tells each thread's CPU time.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { copyFile, groupFile } from './engines/strida.js';

const RUNS = 5;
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

/** CPU times of a fresh process's first run, and of the median one by the caller's share among those after it. */
export default async function measureSerialShare({ job, path }) {
  const output = `${path}.${process.pid}.out.csv`;
  const runs = [];
  while (runs.length <= RUNS) {
    try {
      runs.push(await cpuTimesOf(() => (job === 'file-csv' ? copyFile(path, output) : groupFile(path))));
    } finally {
      rmSync(output, { force: true });
    }
  }
  const first = runs.shift();
  return { first, later: runs.sort((a, b) => a.callerMs / a.allMs - b.callerMs / b.allMs)[RUNS >> 1] };
}
