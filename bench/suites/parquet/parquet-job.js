import { rmSync, statSync } from 'node:fs';
import { expectSame } from '../../harness/compare.js';
import { measure } from '../../harness/measure.js';

const SAMPLING_MS = 1000;

/** Converts CSV or reads Parquet in one engine: timed, or just `once` for its peak memory. */
export default async function measureJob({ engine: name, job, path, model, once }) {
  const engine = await import(`./engines/${name}.js`);
  const output = `${path}.${process.pid}.out.parquet`;
  const run = async () => (job === 'convert' ? engine.convert(path, output) : engine.read(path));
  const release = () => rmSync(output, { force: true });

  let fileBytes;
  async function check(result) {
    if (job === 'read') await engine.write(result, output);
    fileBytes = statSync(output).size;
    // One reader for every engine's output, loaded only after the peak is taken.
    const { fingerprint } = await import('./engines/duckdb.js');
    expectSame(`${name} on ${job}`, await fingerprint(output, model.path), model.expected);
  }

  try {
    if (!once) return { ...(await measure({ run, check, release, samplingMs: SAMPLING_MS })), fileBytes };
    const start = performance.now();
    await run();
    const figures = { ms: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 };
    await check();
    return figures;
  } finally {
    release();
  }
}
