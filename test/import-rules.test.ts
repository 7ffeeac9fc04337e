// `npm run check` applies these rules to the source. Here each is shown a breach.
import { expect, test } from 'vitest';
import { importFaults } from '../scripts/import-rules.js';

const pathOf = (file) =>
  file.replace(
    /^(apps\/)?(\w+)\/(.*)/,
    (_, apps, name, rest) => `${apps ?? 'packages/'}${name}/src/${rest}.ts`,
  );
const faultsOf = (files) =>
  importFaults(Object.fromEntries(Object.entries(files).map(([file, text]) => [pathOf(file), text])));
const saying = (words) => [expect.stringContaining(words)];

const IMPORTS = [
  (from) => `import { a } from '${from}';`,
  (from) => `import type { A } from '${from}';`,
  (from) => `import '${from}';`,
  (from) => `export * from '${from}';`,
  (from) => `export type { A } from '${from}';`,
  (from) => `const load = () => import('${from}');`,
  (from) => `type A = import('${from}').A;`,
];
const [value, type] = IMPORTS;

test.each([
  ['core/a', '@strida/table', 'only from earlier'],
  ['unlisted/a', '@strida/runtime', 'only from earlier'],
  ['table/a', '@strida/core/array/shape', 'through @strida'],
  ['table/a', '../../core/src/index.ts', 'through @strida'],
  ['table/a', 'strida', 'through @strida'],
  ['apps/cli/a', '@strida/table', 'public entry points'],
  ['apps/cli/a', 'strida/worker', 'public entry points'],
  ['apps/cli/a', '../../service/src/b.ts', 'public entry points'],
  ['formats/arrow/a', '../parquet/read/b.ts', "a format's folder"],
  ['formats/shared/a', '../csv/b.ts', "a format's folder"],
])('%s may not import %s, in any way', (file, from, words) => {
  for (const write of IMPORTS) expect(faultsOf({ [file]: write(from) })).toEqual(saying(words));
});

test.each([
  ['table/a', '@strida/core'],
  ['table/a', 'node:fs'],
  ['apps/cli/a', 'strida'],
  ['apps/cli/a', 'strida/cluster'],
  ['formats/csv/scan/a', '../types/b.ts'],
  ['formats/csv/a', '../shared/b.ts'],
  ['formats/index', './csv/a.ts'],
])('%s may import %s', (file, from) => {
  expect(faultsOf({ [file]: value(from) })).toEqual([]);
});

test.each(['core', 'apps/cli'])('a circle in %s is found, whatever closes it', (folder) => {
  const chain = { [`${folder}/a`]: value('./b.ts'), [`${folder}/b`]: value('./c.ts') };
  const circle = ['a', 'b', 'c', 'a'].map((name) => pathOf(`${folder}/${name}`)).join(' -> ');
  expect(faultsOf({ ...chain, [`${folder}/c`]: `// ${value('./a.ts')}` })).toEqual([]);
  for (const write of IMPORTS)
    expect(faultsOf({ ...chain, [`${folder}/c`]: write('./a.ts') })).toEqual(saying(circle));
});

test('the exception is for types alone, and for its own files alone', () => {
  const table = { 'table/table': value('./query.ts') };
  expect(faultsOf({ ...table, 'table/query': type('./table.ts') })).toEqual([]);
  for (const text of [value('./table.ts'), "import { type A } from './table.ts';"])
    expect(faultsOf({ ...table, 'table/query': text })).toEqual(saying('circle'));
  expect(
    faultsOf({
      'table/table': value('./other.ts'),
      'table/other': type('./query.ts'),
      'table/query': type('./table.ts'),
    }),
  ).toEqual(saying('other.ts'));
});
