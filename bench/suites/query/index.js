import { BenchError } from '../../harness/bench-error.js';
import { judgeRatios } from '../../harness/geometric-mean.js';
import { runIsolated } from '../../harness/isolate.js';
import {
  atLeast,
  formatMegabytes,
  formatMedian,
  formatMs,
  formatPercent,
  printTable,
  progress,
  verdict,
} from '../../harness/report.js';
import { jobFile, tableFile } from './files.js';
import { QUESTIONS } from './questions.js';
import { expectClose } from './summary.js';

const TARGETS = { polars: { mean: atLeast(1), least: atLeast(0.5) }, arquero: { mean: atLeast(5) } };
const FILE_TARGETS = { 'file-group': atLeast(2), 'file-csv': atLeast(1.5) };
/** How many times over each file holds the same rows. */
const COPIES = { small: 1, timed: 10, large: 50 };
const PEAK_BYTES = 300e6;
const SERIAL_SHARE = 0.03;

export const choices = {
  engines: ['strida', 'polars', 'duckdb', 'arquero'],
  questions: [...Object.keys(QUESTIONS), ...Object.keys(FILE_TARGETS)],
  measures: ['time', 'memory', 'serial'],
  rows: ['100000', '1000000', '10000000'],
};

export const help = `The group and join questions are the H2O db-benchmark's, on tables in memory, with text keys left as text.
"file-group" is CSV, filter, group by; "file-csv" is CSV, filter, CSV. Both read 1 GB, and "memory" gives strida's peak
for them at 100 MB and 5 GB; "serial" gives the share of their CPU time that is the calling thread's, on Linux.
With --engines or --questions those two are left out unless --measures names them.
arquero gets one call and 10 s for each question. --rows (10000000) scales every table and file; the files take 8 GB.`;

// A second at full size. Small trials would otherwise spend minutes collecting garbage between samples.
const samplingMs = (rows) => rows / 10_000;
const byName = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));

/** Compares every engine's result with the first's. A call that was stopped has none. */
function expectAgreement(name, figures) {
  const [first, ...rest] = Object.keys(figures).filter((engine) => !figures[engine].stopped);
  for (const engine of rest) {
    expectClose(`${engine}, beside ${first}, on ${name}`, figures[engine].summary, figures[first].summary);
  }
}

function compareQuestions(engines, names, rows) {
  if (names.length === 0) return;
  const tables = new Set(names.flatMap((name) => QUESTIONS[name].tables));
  const paths = byName([...tables], (table) => tableFile(table, rows).path);
  const byEngine = byName(engines, (engine) => {
    // arquero keeps its tables on the heap.
    const env = engine === 'arquero' ? { NODE_OPTIONS: '--max-old-space-size=12288' } : {};
    const job = new URL('questions-job.js', import.meta.url);
    return runIsolated(
      job,
      { engine, names, paths, rows, samplingMs: samplingMs(rows) },
      { label: engine, env, seconds: 600 },
    );
  });

  const peers = byEngine.strida ? engines.filter((engine) => engine !== 'strida') : [];
  const speed = (peer, name) => byEngine[peer][name].medianMs / byEngine.strida[name].medianMs;
  const lines = names.map((name) => {
    const figures = byName(engines, (engine) => byEngine[engine][name]);
    expectAgreement(name, figures);
    const ratios = peers.map((peer) => [
      `over ${peer}`,
      `${speed(peer, name).toFixed(2)}×${figures[peer].stopped ? ' or more' : ''}`,
    ]);
    return {
      question: name,
      ...byName(engines, (engine) => formatMedian(figures[engine])),
      ...Object.fromEntries(ratios),
    };
  });
  printTable(`In memory, ${rows.toLocaleString('en')} rows`, lines);

  const judge = (peer) =>
    judgeRatios(
      `speed over ${peer}`,
      names.map((name) => speed(peer, name)),
      TARGETS[peer],
    );
  printTable('Targets in memory', peers.filter((peer) => peer in TARGETS).flatMap(judge));
}

function runFileJob(engine, job, file, settings) {
  const label = `${engine} on ${job}, ${formatMegabytes(file.bytes)}`;
  progress(label);
  return runIsolated(
    new URL('file-job.js', import.meta.url),
    { engine, job, path: file.path, ...settings },
    { label },
  );
}

function compareFileJobs(engines, jobs, rows) {
  if (jobs.length === 0 || engines.length === 0) return;
  const file = jobFile(rows, COPIES.timed);
  const lines = jobs.map((job) => {
    const figures = byName(engines, (engine) =>
      runFileJob(engine, job, file, { samplingMs: samplingMs(rows) }),
    );
    expectAgreement(job, figures);
    const cell = (engine) =>
      `${formatMedian(figures[engine])}, ${formatMegabytes(figures[engine].peakBytes)}`;
    const line = { job, ...byName(engines, cell) };
    const { strida, polars, duckdb } = figures;
    if (!strida || !polars || !duckdb) return line;
    const ratio = Math.min(polars.medianMs, duckdb.medianMs) / strida.medianMs;
    return { ...line, target: FILE_TARGETS[job].text, 'over the faster': verdict(ratio, FILE_TARGETS[job]) };
  });
  printTable(`From a file of ${formatMegabytes(file.bytes)}: median time and peak memory`, lines);
}

function comparePeaks(jobs, rows) {
  const lines = jobs.map((job) => {
    const files = [jobFile(rows, COPIES.small), jobFile(rows, COPIES.large)];
    const [small, large] = files.map((file) => runFileJob('strida', job, file, { once: true }));
    const expected = { 'sum of v2': (small.summary['sum of v2'] * COPIES.large) / COPIES.small };
    expectClose(`strida on ${job}`, large.summary, expected);
    return {
      job,
      [`${formatMegabytes(files[0].bytes)} file`]: formatMegabytes(small.peakBytes),
      [`${formatMegabytes(files[1].bytes)} file`]: formatMegabytes(large.peakBytes),
      [`under ${formatMegabytes(PEAK_BYTES)}`]:
        Math.max(small.peakBytes, large.peakBytes) < PEAK_BYTES ? 'met' : 'missed',
    };
  });
  printTable("strida's peak memory", lines);
}

function compareSerialShares(jobs, rows) {
  if (process.platform !== 'linux') return progress('"serial" is left out: it needs Linux.');
  const { path } = jobFile(rows, COPIES.timed);
  const lines = jobs.map((job) => {
    const { first, later } = runIsolated(
      new URL('serial-job.js', import.meta.url),
      { job, path },
      { label: job },
    );
    const share = later.callerMs / later.allMs;
    return {
      job,
      'all threads': formatMs(later.allMs),
      [`calling thread, under ${formatPercent(SERIAL_SHARE)}`]: `${formatPercent(share)} ${share < SERIAL_SHARE ? 'met' : 'missed'}`,
      "in a process's first run": formatPercent(first.callerMs / first.allMs),
      'writing, one piece at a time': formatPercent(later.writerMs / later.allMs),
    };
  });
  printTable("strida's CPU time that more threads cannot share", lines);
}

export function run({ engines, questions, measures, rows: sizes = [choices.rows.at(-1)] }) {
  if (sizes.length > 1) throw new BenchError('--rows takes one size.', 2);
  const rows = Number(sizes[0]);
  // Naming engines or questions is for tuning, which should take seconds.
  measures ??= engines || questions ? ['time'] : choices.measures;
  engines ??= choices.engines;
  questions ??= choices.questions;
  const jobs = questions.filter((name) => name in FILE_TARGETS);
  if (measures.includes('time')) {
    compareQuestions(
      engines,
      questions.filter((name) => name in QUESTIONS),
      rows,
    );
    compareFileJobs(
      engines.filter((engine) => engine !== 'arquero'),
      jobs,
      rows,
    );
  }
  if (measures.includes('memory')) comparePeaks(jobs, rows);
  if (measures.includes('serial')) compareSerialShares(jobs, rows);
}
