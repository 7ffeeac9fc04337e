import { createHash } from 'node:crypto';
import { measure } from '../../harness/measure.js';
import { makeInputs } from './inputs.js';

/** Times those of the named operations that an engine has, and digests the bytes of each result. */
export default async function measureOperations({ engine, names }) {
  const { operations, bytes } = await import(`./engines/${engine}.js`);
  const calls = operations(makeInputs());
  const figures = {};
  for (const name of names.filter((name) => name in calls)) {
    let digest;
    const check = (result) => {
      const data = typeof result === 'number' ? Float64Array.of(result) : bytes(result);
      digest = createHash('sha1').update(data).digest('hex');
    };
    const { medianMs } = await measure({ run: calls[name], check, minSamples: 7, samplingMs: 600 });
    figures[name] = { medianMs, digest };
  }
  return figures;
}
