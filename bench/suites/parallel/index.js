import { spawnSync } from 'node:child_process';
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
  fused: 12 * VALUES,
};
/** A cast, a mask, a sum, both conversions and both selections. */
const SEVEN = ['f8-i4', 'greater', 'sum', 'to-records', 'to-matrix', 'where', 'compress'];
const UNFUSED = Object.keys(TRAFFIC).filter((name) => name !== 'copy' && name !== 'fused');
const TARGETS = [
  { engine: 'strida', peer: 'numpy', names: SEVEN, mean: atLeast(1.6), least: atLeast(1) },
  { engine: 'strida', peer: 'numpy', names: UNFUSED, mean: atLeast(2), least: atLeast(1) },
  { engine: 'strida-sync', peer: 'numpy', names: SEVEN, mean: atLeast(0.7), least: atLeast(0.7) },
  { engine: 'strida', peer: 'numpy', names: ['fused'], mean: atLeast(4), least: undefined },
  { engine: 'strida', peer: 'polars', names: UNFUSED, mean: atLeast(3), least: undefined },
];
const PYTHONS = { numpy: 'python3', numexpr: process.env.NUMEXPR_PYTHON ?? 'python3' };
const ROUNDS = 3;
const SMALL_LENGTH = 1000;
const OVERHEAD_US = 20;

export const choices = {
  engines: ['strida', 'strida-sync', 'numpy', 'numexpr', 'polars', 'loop'],
  operations: Object.keys(TRAFFIC),
  measures: ['time', 'overhead'],
};

export const help = `"time" runs the operations on 16.7 million values, each making a fresh result; python3 must have NumPy.
"fused" is where(a > 500, a * 1.5 + 2, 0).astype('f4'). numexpr runs it if python3, or NUMEXPR_PYTHON, has that.
"copy" shows the memory's bandwidth, and counts towards no target. "loop" is plain JavaScript on one thread.
"overhead" times calls on 1,000 values. It is left out with --engines or --operations, unless --measures names it.`;

function timeEngine(engine, names) {
  progress(engine);
  if (!(engine in PYTHONS)) {
    return runIsolated(new URL('operations-job.js', import.meta.url), { engine, names }, { label: engine });
  }
  const script = fileURLToPath(new URL('numpy-job.py', import.meta.url));
  const settings = JSON.stringify({ engine, names, values: VALUES, matrixRows: MATRIX_ROWS, wanted: WANTED });
  const env = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return JSON.parse(runProcess(PYTHONS[engine], [script, settings], { label: engine, env }).stdout);
}

/** The engines take turns, and for each operation the middle round counts. */
function timeInRounds(engines, names) {
  const rounds = Array.from({ length: ROUNDS }, () => engines.map((engine) => timeEngine(engine, names)));
  const middle = (at, name) =>
    rounds.map((round) => round[at][name]).sort((a, b) => a?.medianMs - b?.medianMs)[ROUNDS >> 1];
  return Object.fromEntries(
    engines.map((engine, at) => [engine, Object.fromEntries(names.map((name) => [name, middle(at, name)]))]),
  );
}

function compareOperations(engines, names) {
  if (engines.includes('numexpr') && spawnSync(PYTHONS.numexpr, ['-c', 'import numexpr']).status !== 0) {
    progress('numexpr is not installed, so it is left out');
    engines = engines.filter((engine) => engine !== 'numexpr');
  }
  const figures = timeInRounds(engines, names);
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

  const peers = figures.strida ? engines.filter((engine) => !engine.startsWith('strida')) : [];
  const speed = (peer, name, engine = 'strida') =>
    figures[peer]?.[name]?.medianMs / figures[engine]?.[name]?.medianMs;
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

  const verdicts = TARGETS.flatMap(({ engine, peer, names: judged, ...target }) => {
    const ratios = judged.map((name) => speed(peer, name, engine)).filter(Boolean);
    return judgeRatios(
      `${engine}${judged.length === 1 ? `, ${judged[0]},` : ''} over ${peer}`,
      ratios,
      target,
    );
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
