import { rmSync } from 'node:fs';
import { measure } from '../../harness/measure.js';
import { summarize } from './summary.js';

/** Runs a job from a file in one engine: timed, or just `once` for its peak memory. */
export default async function measureFileJob({ engine: module, job, path, once, samplingMs }) {
  const engine = await import(`./engines/${module}.js`);
  const output = `${path}.${process.pid}.out.csv`;
  const writes = job === 'file-csv';
  const run = () => (writes ? engine.copyFile(path, output) : engine.groupFile(path));

  let summary;
  async function check(result) {
    // One reader for every engine's output, loaded only after the peak is taken.
    const judge = writes ? await import('./engines/duckdb.js') : engine;
    summary = await summarize(judge, writes ? judge.csv(output) : result, {
      checked: writes ? ['v2'] : ['v2', 'v3'],
    });
  }
  async function release() {
    rmSync(output, { force: true });
    await engine.release?.();
  }

  try {
    if (!once) return { ...(await measure({ run, check, release, samplingMs })), summary };
    const result = await run();
    const peakBytes = process.resourceUsage().maxRSS * 1024;
    await check(result);
    return { peakBytes, summary };
  } finally {
    await release();
  }
}
