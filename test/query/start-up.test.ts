// What is loaded late must behave as if it had been there. Each case needs a process that has loaded nothing yet.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const entry = (name: string): string => JSON.stringify(new URL(`../../dist/${name}.js`, import.meta.url));

function printed(code: string): string {
  const script = `import * as strida from ${entry('index')}; ${code}`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }).trim();
}

const RECORDS = 'strida.Table.fromColumns({ x: [0.123456, 2] }).toStructured()';

test('a table becomes records without an import of strida/array', () => {
  const code = `const records = ${RECORDS};
    const { NDArray } = await import(${entry('array')});
    console.log(records instanceof NDArray, strida.Table.fromStructured(records).column('x').toArray());`;
  expect(printed(code)).toBe('true [ 0.123456, 2 ]');
});

test("a table's records follow the print options of strida/array", () => {
  const code = `import { setPrintoptions } from ${entry('array')};
    setPrintoptions({ precision: 2 });
    console.log(String(${RECORDS}.field('x')));`;
  expect(printed(code)).toContain('[0.12 2.  ]');
});

test.each([
  'strida.scanCsv(fs.createReadStream(missing)).collect()',
  'strida.scanParquet(fs.createReadStream(missing)).collect()',
  'strida.writeCsv(strida.Table.fromColumns({ a: [1] }), fs.createWriteStream(missing))',
])('a stream that fails while the engine loads rejects %s', (call) => {
  const code = `import fs from 'node:fs';
    const missing = 'no-such-folder/file';
    await ${call}.catch(({ code }) => console.log(code));`;
  expect(printed(code)).toMatch(/^(ENOENT|FILE_NOT_FOUND)$/);
});

test('a small query loads no dependency', () => {
  const code = `import { createRequire } from 'node:module';
    const totals = await strida.scanCsv(Buffer.from('a\\n1\\n')).agg({ n: strida.count() }).collect();
    console.log(totals.numRows, Object.keys(createRequire(process.execPath).cache));`;
  expect(printed(code)).toBe('1 []');
});

test('strida starts on a Node that has no process.getBuiltinModule', () => {
  const script = `delete process.getBuiltinModule;
    const { readCsv } = await import(${entry('index')});
    console.log((await readCsv(Buffer.from('a\\n1\\n'))).numRows);`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe(
    '1\n',
  );
});
