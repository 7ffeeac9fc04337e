import { findPostgres, startPostgres } from '../../../scripts/postgres-server.js';
import { BenchError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { runIsolated, runProcess } from '../../harness/isolate.js';
import { atLeast, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { jobFile } from '../query/files.js';
import { largeFile } from '../read/files.js';
import { SHAPES } from '../read/shapes.js';

const TARGET = atLeast(1);
const PEAK_BYTES = 500e6;
// Odd, so that the median is a sample.
const ROUNDS = 3;
// No checkpoint falls within a timed load.
const SETTINGS = ['max_wal_size = 4GB', 'autovacuum = off'];
const SUMMARY = 'SELECT count(*), sum(hashtextextended(t::text, 0)) FROM t';

export const choices = { shapes: Object.keys(SHAPES), measures: ['time', 'memory'] };

export const help = `Starts a PostgreSQL server in a temporary folder. "time" loads the read suite's files into a ready, empty table,
with strida and with psql's \\copy in turns, each as a whole process. "memory" gives strida's peak for a 5 GB file,
which takes minutes and 20 GB of disk; with --shapes it is left out unless --measures names it.`;

function toolsFor({ psql, env }) {
  const sql = (...commands) =>
    runProcess(psql, ['-XAtq', '-v', 'ON_ERROR_STOP=1', ...commands.flatMap((each) => ['-c', each])], {
      label: 'psql',
      env,
    }).stdout.trim();
  const load = (path, mode) =>
    runIsolated(
      new URL('load-job.js', import.meta.url),
      { path, mode },
      { label: 'strida', env, seconds: 3600 },
    );
  return { sql, load };
}

function compareLoads({ sql, load }, shape) {
  const { path, bytes } = largeFile(shape);
  const engines = {
    strida: () => load(path, 'append'),
    psql: () => sql(`\\copy t FROM '${path.replaceAll("'", "''")}' (FORMAT csv, HEADER)`),
  };
  progress(shape);
  // This makes the table, and brings the file into the page cache.
  load(path, 'replace');
  const times = { strida: [], psql: [] };
  const summaries = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, run] of Object.entries(engines)) {
      sql('TRUNCATE t', 'CHECKPOINT');
      const start = performance.now();
      run();
      times[engine].push(performance.now() - start);
      summaries[engine] ??= sql(SUMMARY);
    }
    expectSame(`strida, beside psql, on ${shape}`, summaries.strida, summaries.psql);
  }
  const [strida, psql] = Object.values(times).map((samples) => samples.sort((a, b) => a - b)[ROUNDS >> 1]);
  return {
    file: `${shape}, ${formatMegabytes(bytes)}`,
    strida: formatMs(strida),
    'psql \\copy': formatMs(psql),
    target: TARGET.text,
    'speed over psql': verdict(psql / strida, TARGET),
  };
}

function measurePeak({ sql, load }) {
  const { path, bytes } = jobFile(10_000_000, 50);
  progress(`strida on ${formatMegabytes(bytes)}`);
  const { numRows, peakBytes } = load(path, 'replace');
  expectSame('strida', [numRows, Number(sql('SELECT count(*) FROM t'))], [100_000_000, 100_000_000]);
  return {
    file: formatMegabytes(bytes),
    peak: formatMegabytes(peakBytes),
    [`under ${formatMegabytes(PEAK_BYTES)}`]: peakBytes < PEAK_BYTES ? 'met' : 'missed',
  };
}

export async function run({ shapes, measures = shapes ? ['time'] : choices.measures }) {
  if (!findPostgres()) throw new BenchError("This suite needs PostgreSQL's server and psql. Install them.");
  const server = await startPostgres(SETTINGS);
  // Ctrl-C then ends only the process being timed, and the server is still removed.
  process.on('SIGINT', () => {});
  try {
    const tools = toolsFor(server);
    if (measures.includes('time')) {
      const lines = (shapes ?? choices.shapes).map((shape) => compareLoads(tools, shape));
      printTable(`CSV to PostgreSQL ${tools.sql('SHOW server_version')}`, lines);
    }
    if (measures.includes('memory')) printTable("strida's peak memory", [measurePeak(tools)]);
  } finally {
    server.stop();
  }
}
