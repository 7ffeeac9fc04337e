import { createHash } from 'node:crypto';
import { Bench } from 'tinybench';
import * as nd from '../../../dist/array.js';
import { expectSame } from '../../harness/compare.js';

/** @param {nd.NDArray} a */
const digest = (a) => createHash('sha1').update(a.tobytes()).digest('hex');

/**
 * Median milliseconds by name. Calls run back to back, as NumPy's do: a forced collection between them
 * would empty the caches, which is most of the time of a call that takes microseconds.
 */
function medians(calls, time) {
  const bench = new Bench({ throws: true, time, iterations: 9, warmupTime: time / 4, warmupIterations: 2 });
  for (const [name, call] of Object.entries(calls)) bench.add(name, call, { async: false });
  return Object.fromEntries(bench.runSync().map((task) => [task.name, task.result.latency.p50]));
}

/** Small whole numbers, whose products add up to the same bits in any order. */
function timeProducts(side, expected) {
  const [a, b] = [17, 23].map((period) =>
    nd.subtract(nd.mod(nd.arange(side * side), period), 8).reshape([side, side]),
  );
  const calls = {};
  for (const dtype of ['float64', 'float32', 'int32']) {
    const [left, right] = [a.astype(dtype), b.astype(dtype)];
    calls[dtype] = () => nd.dot(left, right);
    expectSame(`dot of ${dtype}`, digest(calls[dtype]()), expected[dtype]);
  }
  return { times: medians(calls, 1000) };
}

export default function job({ measure, rows, expected }) {
  if (measure === 'dot') return timeProducts(rows, expected);
  const dtype = nd.dtype([
    ['index', 'i4'],
    ['timestamp', 'i4'],
    ['volume', 'f4'],
  ]);
  const matrix = nd.multiply(nd.arange(rows * 3), 0.37).reshape([rows, 3]);
  const toRecords = () => nd.unstructuredToStructured(matrix, { dtype });
  const records = toRecords();
  if (measure === 'views') {
    const uniform = nd.dtype('f8,f8,f8');
    const views = {
      field: () => records.field('volume'),
      slice: () => matrix.slice('1:, ::2'),
      reshape: () => matrix.reshape([3, -1]),
      'matrix as records': () => matrix.view(uniform),
    };
    return { times: medians(views, 200) };
  }
  const toMatrix = () => nd.structuredToUnstructured(records);
  const roundTrip = () => nd.structuredToUnstructured(toRecords());
  expectSame(`strida on ${rows} rows`, { records: digest(records), matrix: digest(toMatrix()) }, expected);
  return { times: medians({ toRecords, toMatrix, roundTrip }, 1000) };
}
