import { rmSync } from 'node:fs';
import { measure } from '../../harness/measure.js';
import { expectClose } from '../query/summary.js';

const ENGINES = {
  async strida() {
    const { scanCsv, writeArrow } = await import('../../../dist/index.js');
    return (path, output) => writeArrow(scanCsv(path), output);
  },
  async polars() {
    const { default: pl } = await import('nodejs-polars');
    return (path, output) =>
      pl.scanCSV(path).sinkIpc(output, { compression: 'uncompressed' }).collect({ streaming: true });
  },
};

/** Polars reads every engine's output. It is loaded only after the peak is taken. */
async function summarize(output) {
  const { default: pl } = await import('nodejs-polars');
  const sum = (name, values) => values.cast(pl.Float64).sum().alias(name);
  const sums = [sum('v2', pl.col('v2')), sum('v3', pl.col('v3')), sum('text', pl.col('id3').str.lengths())];
  const frame = await pl
    .scanIPC(output)
    .select(pl.len().alias('rows'), ...sums)
    .collect({ streaming: true });
  return frame.toRecords()[0];
}

/** Converts CSV to an Arrow file in one engine: timed, or just `once` for its peak memory. */
export default async function measureConversion({ engine, path, once, expected = {} }) {
  const convert = await ENGINES[engine]();
  const output = `${path}.${process.pid}.out.arrow`;
  const run = () => convert(path, output);
  const release = () => rmSync(output, { force: true });
  let summary;
  const check = async () => expectClose(engine, (summary = await summarize(output)), expected);
  try {
    if (!once) return { ...(await measure({ run, check, release })), summary };
    await run();
    const peakBytes = process.resourceUsage().maxRSS * 1024;
    await check();
    return { peakBytes, summary };
  } finally {
    release();
  }
}
