import { fileURLToPath } from 'node:url';
import { runIsolated, runProcess } from '../../harness/isolate.js';
import { atMost, printTable, progress, verdict } from '../../harness/report.js';

export const choices = { measures: ['records', 'views', 'dot'] };

export const help = `"records" turns a float64 matrix into records (i4, i4, f4) and back, beside NumPy, which python3 must have.
"views" makes views of a small and a large array. "dot" multiplies two 500×500 matrices, beside NumPy.
All runs on one thread.`;

const SIZES = [5_000, 5_000_000];
const CONVERSION_TARGET = atMost(2);
// The same cost, give or take the noise between two processes.
const VIEW_TARGET = atMost(1.5);
const DOT_SIDE = 500;
const DOT_TARGET_MS = 60;
const DIRECTIONS = {
  toRecords: 'matrix to records',
  toMatrix: 'records to matrix',
  roundTrip: 'there and back',
};

const formatTime = (ms) => (ms < 1 ? `${(ms * 1000).toPrecision(3)} µs` : `${ms.toPrecision(3)} ms`);

/** With `expected`, the job times nothing unless its results have those digests. */
function timeStrida(measure, rows, expected) {
  const label = `strida, ${measure}, ${rows} rows`;
  progress(label);
  return runIsolated(new URL('strida-job.js', import.meta.url), { measure, rows, expected }, { label });
}

function timeNumpy(measure, rows) {
  const label = `NumPy, ${measure}, ${rows} rows`;
  progress(label);
  const script = fileURLToPath(new URL('numpy-job.py', import.meta.url));
  const env = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined, OPENBLAS_NUM_THREADS: '1' };
  return JSON.parse(runProcess('python3', [script, measure, String(rows)], { label, env }).stdout);
}

function compareConversions(rows) {
  const numpy = timeNumpy('records', rows);
  const strida = timeStrida('records', rows, numpy.digests);
  return Object.entries(DIRECTIONS).map(([name, conversion]) => ({
    matrix: `${rows.toLocaleString('en')}×3`,
    conversion,
    strida: formatTime(strida.times[name]),
    NumPy: formatTime(numpy.times[name]),
    [CONVERSION_TARGET.text]: verdict(strida.times[name] / numpy.times[name], CONVERSION_TARGET),
  }));
}

function compareViews() {
  const [small, large] = SIZES.map((rows) => timeStrida('views', rows).times);
  return Object.keys(small).map((view) => ({
    view,
    [`${SIZES[0].toLocaleString('en')} rows`]: formatTime(small[view]),
    [`${SIZES[1].toLocaleString('en')} rows`]: formatTime(large[view]),
    [VIEW_TARGET.text]: verdict(large[view] / small[view], VIEW_TARGET),
  }));
}

function compareProducts() {
  const numpy = timeNumpy('dot', DOT_SIDE);
  const { times } = timeStrida('dot', DOT_SIDE, numpy.digests);
  return Object.entries(times).map(([dtype, ms]) => ({
    dtype,
    strida: formatTime(ms),
    NumPy: formatTime(numpy.times[dtype]),
    [`under ${DOT_TARGET_MS} ms`]: ms < DOT_TARGET_MS ? 'met' : 'missed',
  }));
}

export function run({ measures = choices.measures }) {
  if (measures.includes('records'))
    printTable('Matrix to records and back', SIZES.flatMap(compareConversions));
  if (measures.includes('views')) printTable('The cost of a view', compareViews());
  if (measures.includes('dot')) printTable(`dot of two ${DOT_SIDE}×${DOT_SIDE} matrices`, compareProducts());
}
