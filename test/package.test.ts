import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const file = scratchFiles();
const path = file(
  'large.csv',
  `id,half\n${Array.from({ length: 600_000 }, (_, row) => `${row},${row / 2}\n`).join('')}`,
);

// The script names the package itself, so it goes through the exports of package.json. It must exit unaided.
const run = (flags, script, env = {}) =>
  execFileSync(process.execPath, [...flags, '-e', script, path], {
    cwd: root,
    encoding: 'utf8',
    timeout: 60_000,
    env: { ...process.env, ...env },
  });

const READ = `readCsv(process.argv[1], { threads: 2 }).then((table) => console.log(table.numRows, table.row(599999).half))`;

test.each([
  ['import', ['--input-type=module'], `import { readCsv } from 'strida'; ${READ}`, {}],
  ['require', [], `const { readCsv } = require('strida'); ${READ}`, {}],
  ['the CommonJS build', [], `const { readCsv } = require('./dist/index.cjs'); ${READ}`, {}],
  ['no huge-page advice', [], `const { readCsv } = require('strida'); ${READ}`, { STRIDA_HUGE_PAGES: '0' }],
])('a script reads on the pool and exits by itself: %s', (_, flags, script, env) => {
  expect(run(flags, script, { ...env, FORCE_COLOR: '0' })).toBe('600000 299999.5\n');
});

test('importing starts nothing and loads no dependency', () => {
  const script = `require('strida'); console.log(JSON.stringify([process.getActiveResourcesInfo(), Object.keys(require.cache).filter((name) => name.includes('node_modules'))]))`;
  expect(JSON.parse(run([], script))).toEqual([[], []]);
});

// Node before 20.17 has no such flag, and needs none.
const NO_ESM = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

test.each(['Arrow', 'Parquet'])('%s works where Node cannot require an ES module', (format) => {
  const script = `const strida = require('strida'), copy = process.argv[1] + '.copy';
    strida.write${format}(strida.scanCsv(process.argv[1]), copy, { threads: 1 })
      .then(() => strida.read${format}(copy, { threads: 1 }))
      .then((table) => console.log(require.resolve('strida').endsWith('.cjs') + ' ' + table.row(599999).half))`;
  expect(run(NO_ESM, script)).toBe('true 299999.5\n');
});

test.each([
  ['esm', 'bundle.mjs'],
  ['cjs', 'bundle.cjs'],
] as const)('in a bundle (%s), the first read says to leave strida out', (format, name) => {
  const stdin = {
    contents: `import { readCsv } from 'strida'; readCsv(Buffer.from('a'));`,
    resolveDir: root,
  };
  buildSync({ stdin, bundle: true, platform: 'node', format, outfile: file(name), logLevel: 'silent' });
  const { stderr } = spawnSync(process.execPath, [file(name)], { encoding: 'utf8' });
  expect(stderr).toMatch(/^Error: .*Leave strida out of the bundle/m);
});
