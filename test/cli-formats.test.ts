import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';
import * as nd from '../packages/strida/src/array.ts';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const file = scratchFiles();
const ORDERS = 'item,qty,day\ntea,2,2024-01-02\njam,9007199254740993,\n';
const folder = dirname(file('orders.csv', ORDERS));
const strida = (args: string, input: string | Buffer = '') =>
  spawnSync(process.execPath, [CLI, ...args.split(' ')], { input, cwd: folder, encoding: 'utf8' });

test.each(['ndjson', 'feather', 'arrows', 'parquet', 'npy'])(
  '%s goes out and comes in, from stdin too',
  (format) => {
    const name = `orders.${format}`;
    expect(strida(`convert orders.csv ${name}`)).toMatchObject({ status: 0, stderr: '' });
    expect(strida('convert - -', readFileSync(file(name)))).toMatchObject({ stdout: ORDERS, stderr: '' });
    expect(strida(`head ${name} -n 1 --columns item`).stdout).toMatch(/^item\s+string[\s─]+tea\s*$/);
    expect(JSON.parse(strida(`inspect ${name} --json --where qty>2 --select qty`).stdout)).toMatchObject({
      numRows: 1,
      columns: [{ name: 'qty', max: '9007199254740993' }],
    });
  },
);

test('a matrix is read as columns, and an array of more axes is refused', async () => {
  await nd.save(file('matrix.npy'), nd.arange(6).reshape([2, 3]).T);
  expect(strida('convert matrix.npy -').stdout).toBe('column_1,column_2\n0,3\n1,4\n2,5\n');
  await nd.save(file('cube.npy'), nd.zeros([1, 1, 1]));
  expect(strida('head cube.npy')).toMatchObject({ status: 1, stderr: expect.stringMatching(/not a table/) });
});

test('npy refuses a missing integer', () => {
  expect(strida('convert - gap.npy', 'a,b\n1,2\n,3\n')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"a" has 1 missing/),
  });
  expect(existsSync(file('gap.npy'))).toBe(false);
});

test.each([
  ['head a.arrow --delimiter ;', '--delimiter does not apply to arrow input'],
  ['inspect a.parquet --schema a:int8', '--schema does not apply to parquet input'],
  ['head - --input-format jsonl --no-header', '--no-header does not apply to ndjson input'],
  ['convert a.npy b.csv --rejects c.csv', '--rejects does not apply to npy input'],
  ['convert a.csv b.ndjson c.csv', 'must have one format'],
  ['head a --input-format xml', '--input-format must be one of'],
])('%s is bad usage', (args, message) => {
  expect(strida(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('--formats may be repeated and hold colons and commas, and goes with --time-zone', () => {
  const input = 'at:local;total\n4,3,24:07:05;($1,250.00)\n';
  const flags = '--formats at:local:%d,%m,%y:%H:%M --formats total:accounting --time-zone Asia/Tokyo';
  expect(strida(`convert - - --delimiter ; ${flags}`, input)).toMatchObject({
    stdout: 'at:local,total\n2024-03-03T22:05:00Z,-1250.0\n',
    stderr: '',
  });
  expect(strida('convert - - --formats day:%Y%m%d', '{"day":20240304}\n').stdout).toBe('day\n2024-03-04\n');
  expect(strida('convert orders.csv - --formats %H:%M').stderr).toContain('Give name:format');
  expect(strida('convert orders.csv - --time-zone Tokyo').stderr).toContain('--time-zone must be');
});
