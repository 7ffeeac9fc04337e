// Scripts in a process that is short of addresses or descriptors, or whose threads are ended at any moment.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const file = scratchFiles();
const large = file('large.csv', `n,text\n${'1234567,some text\n'.repeat(600_000)}`);
const folder = dirname(large);

/** The script has `strida`, `nd` and the folder, and may await. */
function run(script: string, limit = '', flags: string[] = []) {
  const whole = `const strida = require('strida'), nd = require('strida/array'), folder = process.argv[1];
    (async () => { ${script} })().catch((error) => console.log(error instanceof strida.StridaError, error.code, error.message));`;
  const args = [
    '-c',
    `${limit && `ulimit ${limit};`} exec "$@"`,
    'bash',
    process.execPath,
    ...flags,
    '-e',
    whole,
    folder,
  ];
  return spawnSync('bash', args, {
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
    timeout: 100_000,
  });
}

describe.skipIf(process.platform !== 'linux')('with few addresses', () => {
  const CONVERT = `await strida.writeParquet(strida.scanCsv(folder + '/large.csv'), folder + '/large.parquet', { threads: 2 });
    console.log((await strida.readParquet(folder + '/large.parquet', { threads: 2 })).numRows);`;
  const refusal = {
    status: 0,
    stdout: expect.stringMatching(/^true MEMORY_LIMIT .*--disable-wasm-trap-handler/),
  };

  test('a write fails with an error that can be caught, and leaves no file', () => {
    expect(run(CONVERT, '-v 16000000')).toMatchObject(refusal);
    expect(readdirSync(folder).filter((name) => /tmp|parquet/.test(name))).toEqual([]);
  });

  test.each([
    'nd.add(nd.ones([9]), 1)',
    "await strida.readCsv(Buffer.from('a,b\\n1,2\\n'))",
    "await strida.readArrow('packages/formats/test/fixtures/polars-zstd.arrow')",
  ])('%s fails in the same way', (script) => {
    expect(run(script, '-v 8000000')).toMatchObject(refusal);
  });

  test.skipIf(!process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler'))(
    'the flag that the error names is a remedy',
    () => {
      expect(run(CONVERT, '-v 16000000', ['--disable-wasm-trap-handler']).stdout).toBe('600000\n');
    },
  );

  test('large arrays are computed by copying', () => {
    const script = `const arrays = Array.from({ length: 20 }, () => nd.ones([1e6]));
      console.log(arrays.reduce((a, b) => nd.add(a, b)).sum(), (await strida.readCsv(Buffer.from('a\\n1'))).numRows);`;
    expect(run(script, '-v 48000000').stdout).toBe('20000000 1\n');
  });

  test('queries that run side by side share a memory', () => {
    const script = `const query = strida.scanCsv(folder + '/large.csv', { threads: 1, limit: 300000 }).agg({ sum: strida.col('n').max() });
      console.log((await Promise.all(Array.from({ length: 20 }, () => query.collect()))).length);`;
    expect(run(script, '-v 48000000').stdout).toBe('20\n');
  });
});

test.skipIf(process.platform === 'win32')('a long list of gzip files needs few descriptors', () => {
  for (let part = 0; part < 300; part++) {
    // A few are too large to be inflated at once, and the last changes the type.
    const rows = Array.from({ length: part % 100 === 1 ? 150_000 : 2 }, (_, row) => `${row}\n`).join('');
    file(`${part}.csv.gz`, gzipSync(`n\n${rows}${part === 299 ? '0.5\n' : ''}`));
    file(`${part}.ndjson.gz`, gzipSync(`{"n":${part}}\n`));
  }
  const script = `const list = (ending) => Array.from({ length: 300 }, (_, part) => folder + '/' + part + ending);
    for (const rows of [strida.scanCsv(list('.csv.gz')), await strida.readCsv(list('.csv.gz')), await strida.readNdjson(list('.ndjson.gz'))])
      console.log(String((await rows.agg({ sum: strida.col('n').sum() }).collect()).row(0).sum));`;
  const sum = 297 + (3 * 150_000 * 149_999) / 2 + 0.5;
  expect(run(script, '-n 64').stdout).toBe(`${sum}\n${sum}\n${(300 * 299) / 2}\n`);
});

describe.skipIf(process.platform !== 'linux')(
  'the process outlives a thread that is ended while koffi would load',
  () => {
    // Holds a thread inside the load, and ends it there. An addon that is loading in an ended thread aborts the process.
    const kernel = file(
      'kernel.cjs',
      `module.exports = (chunk) => {
      const { dlopen } = process;
      const flags = chunk.toTypedArray();
      process.dlopen = (...args) => {
        Atomics.store(flags, 0, 1);
        Atomics.wait(flags, 1, 0, 600);
        dlopen(...args);
        Atomics.store(flags, 1, 1);
      };
    };`,
    );

    test('by the exit of the process', () => {
      const script = `const flags = nd.zeros([2], { dtype: 'i4' }), seen = flags.toTypedArray();
      await require('strida/parallel').mapChunks(flags, ${JSON.stringify(kernel)});
      strida.readCsv(folder + '/large.csv', { threads: 2 });
      while (!Atomics.load(seen, 0)) await new Promise((resolve) => setTimeout(resolve, 1));
      process.on('exit', () => console.log('loaded', Atomics.load(seen, 1)));
      process.exit();`;
      expect(run(script)).toMatchObject({ status: 0, stdout: 'loaded 1\n' });
    });

    test("by a user, since a user's thread never loads it", () => {
      const inThread = `require('strida/array').zeros([2e6]);
      require('worker_threads').parentPort.postMessage(Object.keys(require.cache).some((name) => name.includes('koffi')));`;
      const script = `new (require('worker_threads').Worker)(${JSON.stringify(inThread)}, { eval: true }).on('message', console.log);`;
      expect(run(script)).toMatchObject({ status: 0, stdout: 'false\n' });
    });
  },
);
