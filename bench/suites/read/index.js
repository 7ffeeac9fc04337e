import { fileURLToPath } from 'node:url';
import { BenchError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { runIsolated } from '../../harness/isolate.js';
import { formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { timeProcesses } from '../../harness/time-processes.js';
import { ENGINES, SUBJECTS } from './engines/index.js';
import { largeFile, smallFile, tenfoldFile } from './files.js';
import { READ_SHAPES } from './shapes.js';
import { TARGETS } from './targets.js';

export const choices = {
  files: Object.keys(READ_SHAPES),
  engines: Object.keys(ENGINES),
  measures: ['time', ...Object.keys(TARGETS)],
};

export const help = `"time" runs every chosen engine on the 100 MB files; each other measure is a target, and runs what it needs.
With --engines, "scale" and its 1 GB files are left out unless --measures names it.
"no-advice" is STRIDA_HUGE_PAGES=0, and "t1" is { threads: 1 }.`;

function timeReads(file, engines) {
  return engines.map((engine) => {
    const { env, ...settings } = ENGINES[engine];
    const label = `${engine} on ${file.name}`;
    const job = new URL('read-job.js', import.meta.url);
    const figures = runIsolated(job, { ...settings, label, file }, { label, env });
    progress(`${label}: ${formatMs(figures.medianMs)}`);
    return figures;
  });
}

function timeWholeProcesses(file, engines) {
  const script = fileURLToPath(new URL('read-once.js', import.meta.url));
  const processes = engines.map((engine) => {
    const { module, env } = ENGINES[engine];
    const label = `${engine} on ${file.name}`;
    const check = (stdout) => expectSame(label, { rows: Number(stdout) }, { rows: file.rows });
    return { args: [script, module, file.path], label, env, check };
  });
  return timeProcesses(processes).map((medianMs) => ({ medianMs }));
}

const describeRead = ({ file, medianMs, minMs, maxMs, samples, firstMs, peakBytes }) => ({
  median: formatMs(medianMs),
  'MB/s': (file.bytes / 1e3 / medianMs).toFixed(0),
  range: `${minMs.toFixed(0)}–${maxMs.toFixed(0)} ms`,
  samples,
  'first read': formatMs(firstMs),
  'peak memory': formatMegabytes(peakBytes),
});

const SIZES = {
  large: { title: 'About 100 MB', file: largeFile, time: timeReads, describe: describeRead },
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
    describe: ({ medianMs }) => ({ median: formatMs(medianMs) }),
  },
};

/** The targets that the chosen engines can settle, and the engines to run on each size of file. */
function plan(engines, measures) {
  const judged = measures
    .filter((measure) => measure in TARGETS)
    .flatMap((measure) => SUBJECTS.map((subject) => ({ ...TARGETS[measure], subject })))
    .filter(({ needs, subject }) =>
      Object.values(needs(subject))
        .flat()
        .every((name) => engines.includes(name)),
    );
  const needed = judged.map(({ needs, subject }) => needs(subject));
  if (measures.includes('time')) needed.push({ large: engines });
  if (needed.length === 0) throw new BenchError('Those measures need more engines. Add to --engines.', 2);

  const enginesFor = (size) =>
    engines.filter((engine) => needed.some((need) => need[size]?.includes(engine)));
  const runs = Object.keys(SIZES).map((size) => ({ size, engines: enginesFor(size) }));
  return { judged, runs: runs.filter((run) => run.engines.length > 0) };
}

function measureShape(shape, runs) {
  const figures = {};
  for (const { size, engines } of runs) {
    const file = SIZES[size].file(shape);
    const results = SIZES[size].time(file, engines);
    figures[size] = Object.fromEntries(engines.map((engine, at) => [engine, { file, ...results[at] }]));
  }
  return figures;
}

function report(results, { judged, runs }) {
  for (const { size } of runs) {
    const rows = results.flatMap(({ shape, figures }) =>
      Object.entries(figures[size]).map(([engine, measured]) => ({
        file: shape,
        rows: measured.file.rows.toLocaleString('en'),
        engine,
        ...SIZES[size].describe(measured),
      })),
    );
    printTable(SIZES[size].title, rows);
  }
  const verdicts = judged.map(({ title, target, ratio, subject }) => {
    const cells = results.map(({ shape, figures }) => [shape, verdict(ratio(figures, subject), target)]);
    return { measure: title, target: target.text, engine: subject, ...Object.fromEntries(cells) };
  });
  printTable('Targets', verdicts);
}

export function run({ files = choices.files, engines, measures }) {
  // Naming engines is for tuning, which should take seconds.
  measures ??= choices.measures.filter((measure) => !engines || measure !== 'scale');
  const work = plan(engines ?? choices.engines, measures);
  // Every file is made before anything is timed.
  for (const shape of files) for (const { size } of work.runs) SIZES[size].file(shape);
  const results = files.map((shape) => ({ shape, figures: measureShape(shape, work.runs) }));
  report(results, work);
}
