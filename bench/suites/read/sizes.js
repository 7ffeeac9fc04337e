import { fileURLToPath } from 'node:url';
import { TimeLimitError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { runIsolated, runProcess } from '../../harness/isolate.js';
import { formatMegabytes, formatMs, progress } from '../../harness/report.js';
import { timeProcesses } from '../../harness/time-processes.js';
import { ENGINES } from './engines/index.js';
import { largeFile, smallFile, tenfoldFile } from './files.js';

const READ_ONCE = fileURLToPath(new URL('read-once.js', import.meta.url));

/** The figures of an engine whose one read of 100 MB passes its limit, which stands for its time. Else undefined. */
export function stoppedAtLimit(shape, engine) {
  const { module, env, limitSeconds: seconds } = ENGINES[engine];
  if (seconds === undefined) return undefined;
  const file = largeFile(shape);
  try {
    runProcess(process.execPath, [READ_ONCE, module, file.path], {
      label: `${engine} on ${file.name}`,
      env,
      seconds,
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof TimeLimitError)) throw error;
    progress(error.message);
    return { medianMs: seconds * 1000, stopped: true };
  }
}

function timeInProcess(file, engine) {
  const { env, ...settings } = ENGINES[engine];
  const label = `${engine} on ${file.name}`;
  const job = new URL('read-job.js', import.meta.url);
  const figures = runIsolated(job, { ...settings, label, file }, { label, env });
  progress(`${label}: ${formatMs(figures.medianMs)}`);
  return figures;
}

/** Engines take turns, since the machine's speed drifts within seconds. Each one's middle round counts. */
function timeReads(file, engines, rounds = 1) {
  const runs = engines.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, engine] of engines.entries())
      if (round === 0 || !ENGINES[engine].isSlow) runs[at].push(timeInProcess(file, engine));
  }
  return runs.map((all) => all.sort((a, b) => a.medianMs - b.medianMs)[all.length >> 1]);
}

function timeWholeProcesses(file, engines, rounds) {
  const processes = engines.map((engine) => {
    const { module, env } = ENGINES[engine];
    const label = `${engine} on ${file.name}`;
    const check = (stdout) => expectSame(label, { rows: Number(stdout) }, { rows: file.rows });
    return { args: [READ_ONCE, module, file.path], label, env, check };
  });
  return timeProcesses(processes, rounds).map((medianMs) => ({ medianMs }));
}

const describeRead = ({ file, medianMs, minMs, maxMs, samples, firstMs, peakBytes }) => ({
  median: formatMs(medianMs),
  'MB/s': (file.bytes / 1e3 / medianMs).toFixed(0),
  range: `${minMs.toFixed(0)}–${maxMs.toFixed(0)} ms`,
  samples,
  'first read': formatMs(firstMs),
  'peak memory': formatMegabytes(peakBytes),
});

const describeProcess = ({ medianMs }) => ({ median: formatMs(medianMs) });

/** The ways in which a shape is timed. */
export const SIZES = {
  large: {
    title: 'About 100 MB',
    file: largeFile,
    time: (file, engines) => timeReads(file, engines, 3),
    describe: describeRead,
  },
  fresh: {
    title: 'A whole process that reads about 100 MB',
    file: largeFile,
    time: (file, engines) => timeWholeProcesses(file, engines, 5),
    describe: describeProcess,
  },
  tenfold: {
    title: 'The same rows ten times: about 1 GB',
    file: tenfoldFile,
    time: timeReads,
    describe: describeRead,
  },
  small: {
    title: 'A whole process that reads 10 KB',
    file: smallFile,
    time: timeWholeProcesses,
    describe: describeProcess,
  },
};
