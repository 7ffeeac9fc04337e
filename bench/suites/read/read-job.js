import { expectSame } from '../../harness/compare.js';
import { measure } from '../../harness/measure.js';
import { ColumnChecksum } from './checksum.js';

async function checksums(engine, result, kinds) {
  const found = {};
  for (const [name, kind] of Object.entries(kinds)) {
    const checksum = new ColumnChecksum(kind, engine);
    const values = await engine.values(result, name);
    for (let row = 0; row < values.length; row++) checksum.add(values[row]);
    found[name] = checksum.totals;
  }
  return found;
}

/** Checks and times one engine on one file. */
export default async function measureRead({ label, module, options, minSamples, file }) {
  const engine = await import(`./engines/${module}.js`);
  // A tenfold file has no `kinds`: it repeats cells already checked, so its rows and nulls are counted.
  const summarize = (result) => (file.kinds ? checksums(engine, result, file.kinds) : engine.counts(result));
  return measure({
    run: () => engine.read(file.path, options),
    check: async (result) => expectSame(label, await summarize(result), file.expected),
    release: engine.release,
    minSamples,
  });
}
