import { fileURLToPath } from 'node:url';
import { expectSame } from '../../harness/compare.js';
import { judgeRatios } from '../../harness/geometric-mean.js';
import { runIsolated, runProcess } from '../../harness/isolate.js';
import { atLeast, formatMs, printTable, progress } from '../../harness/report.js';
import { MATRIX_ROWS, VALUES, WANTED } from './inputs.js';

/** The bytes that each operation must read and write. */
const TRAFFIC = {
  copy: 16 * VALUES,
  'f8-i4': 12 * VALUES,
  'i4-f8': 12 * VALUES,
  'f8-f4': 12 * VALUES,
  greater: 9 * VALUES,
  where: 25 * VALUES,
  compress: 13 * VALUES,
  isin: 5 * VALUES,
  sum: 8 * VALUES,
  'to-records': 36 * MATRIX_ROWS,
  'to-matrix': 36 * MATRIX_ROWS,
};
const TARGETS = { numpy: { mean: atLeast(2), least: atLeast(0.8) }, polars: { mean: atLeast(3) } };
const SMALL_LENGTH = 1000;
const OVERHEAD_US = 20;

export const choices = {
  engines: ['strida', 'numpy', 'polars', 'loop'],
  operations: Object.keys(TRAFFIC),
  measures: ['time', 'overhead'],
};

export const help = `"time" runs the operations on 16.7 million values, each making a fresh result; python3 must have NumPy.
"copy" shows the memory's bandwidth, and counts towards no target. "loop" is plain JavaScript on one thread.
"overhead" times calls on 1,000 values. It is left out with --engines or --operations, unless --measures names it.`;

function timeEngine(engine, names) {
  progress(engine);
  if (engine !== 'numpy') {
    return runIsolated(new URL('operations-job.js', import.meta.url), { engine, names }, { label: engine });
  }
  const script = fileURLToPath(new URL('numpy-job.py', import.meta.url));
  const settings = JSON.stringify({ names, values: VALUES, matrixRows: MATRIX_ROWS, wanted: WANTED });
  const env = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return JSON.parse(runProcess('python3', [script, settings], { label: engine, env }).stdout);
}

function compareOperations(engines, names) {
  const figures = Object.fromEntries(engines.map((engine) => [engine, timeEngine(engine, names)]));
  for (const name of names) {
    const [first, ...rest] = engines.filter((engine) => figures[engine][name]);
    for (const engine of rest) {
      expectSame(
        `${engine}, beside ${first}, on ${name}`,
        figures[engine][name].digest,
        figures[first][name].digest,
      );
    }
  }

  const peers = figures.strida ? engines.filter((engine) => engine !== 'strida') : [];
  const speed = (peer, name) => figures[peer][name]?.medianMs / figures.strida[name].medianMs;
  const describe = (engine, name) => {
    const ms = figures[engine][name]?.medianMs;
    return ms ? `${formatMs(ms)}, ${(TRAFFIC[name] / 1e6 / ms).toFixed(1)} GB/s` : '';
  };
  const rows = names.map((name) => ({
    operation: name,
    ...Object.fromEntries(engines.map((engine) => [engine, describe(engine, name)])),
    ...Object.fromEntries(
      peers.map((peer) => [`over ${peer}`, speed(peer, name) ? `${speed(peer, name).toFixed(2)}×` : '']),
    ),
  }));
  printTable('Median time, and bytes read and written in a second', rows);

  const verdicts = peers
    .filter((peer) => peer in TARGETS)
    .flatMap((peer) => {
      const judged = names.filter((name) => name !== 'copy' && figures[peer][name]);
      const ratios = judged.map((name) => speed(peer, name));
      return judgeRatios(`speed over ${peer}`, ratios, TARGETS[peer]);
    });
  printTable('Targets', verdicts);
}

function compareSmallCalls() {
  const label = 'small calls';
  progress(label);
  const figures = runIsolated(
    new URL('overhead-job.js', import.meta.url),
    { length: SMALL_LENGTH },
    { label },
  );
  const rows = figures.map(({ name, directUs, pooledUs }) => ({
    operation: name,
    synchronous: `${directUs.toFixed(1)} µs`,
    parallel: `${pooledUs.toFixed(1)} µs`,
    [`within ${OVERHEAD_US} µs`]: pooledUs - directUs <= OVERHEAD_US ? 'met' : 'missed',
  }));
  printTable('A call on 1,000 values', rows);
}

export function run({ engines, operations, measures }) {
  // Naming engines or operations is for tuning, which should take seconds.
  measures ??= engines || operations ? ['time'] : choices.measures;
  if (measures.includes('time'))
    compareOperations(engines ?? choices.engines, operations ?? choices.operations);
  if (measures.includes('overhead')) compareSmallCalls();
}
