import { rmSync } from 'node:fs';
import { col, count, scanCsv, scanParquet, writeParquet } from '../../../dist/index.js';
import { measure } from '../../harness/measure.js';
import { expectClose } from '../query/summary.js';
import addColumn from './add-column.js';

const product = col('v1').mul(col('v3'));
const STEPS = {
  bare: (query) => query,
  expression: (query) => query.withColumns({ total: product }),
  module: (query) => query.mapBatches(new URL('add-column.js', import.meta.url)),
  function: (query) => query.mapBatches(addColumn),
};

const summarize = async (query, total) =>
  (await query.agg({ rows: count(), total: total.sum() }).collect()).row(0);

/** Times CSV to Parquet with one way to add a column, and checks the output against the input. */
export default async function measureConversion({ step, path }) {
  const output = `${path}.${process.pid}.out.parquet`;
  const run = () => writeParquet(STEPS[step](scanCsv(path)), output);
  const release = () => rmSync(output, { force: true });
  async function check() {
    const written = await summarize(scanParquet(output), step === 'bare' ? product : col('total'));
    expectClose(step, written, await summarize(scanCsv(path), product));
  }
  try {
    return await measure({ run, check, release });
  } finally {
    release();
  }
}
