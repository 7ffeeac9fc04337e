import { rmSync } from 'node:fs';
import { expectSame } from '../../harness/compare.js';

/** Runs the job once in a fresh process, as a script would. */
export default async function measureJob({ engine: name, path, expected }) {
  const { clean } = await import(`./engines/${name}.js`);
  const output = `${path}.${process.pid}.out.parquet`;
  try {
    const start = performance.now();
    await clean(path, output);
    const figures = { ms: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 };
    // One reader for every engine's output, loaded only after the peak is taken.
    const { totalsOf } = await import('./engines/duckdb.js');
    expectSame(name, await totalsOf(output), expected);
    return figures;
  } finally {
    rmSync(output, { force: true });
  }
}
