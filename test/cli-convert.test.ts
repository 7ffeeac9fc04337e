import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const file = scratchFiles();
const FLIGHTS =
  'origin,delay,day\nSFO,20,2024-01-02\nLAX,5,2024-02-03\n=JFK,,2024-03-04\nORD,45,2024-04-05\n';
const flights = file('flights.csv', FLIGHTS);
const folder = dirname(flights);
const textOf = (name: string) => readFileSync(file(name), 'utf8');
const strida = (args: string[], input = '') =>
  spawnSync(process.execPath, [CLI, ...args], { input, cwd: folder, encoding: 'utf8' });

test('convert filters on a column that it leaves out, and joins its inputs', () => {
  const args = ['flights.csv', 'flights.csv', 'late.tsv', '--where', 'delay > 15', '--select', 'day,origin'];
  expect(strida(['convert', ...args, '--memory-limit', '1GB'])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(textOf('late.tsv')).toBe(`day\torigin\n${'2024-01-02\tSFO\n2024-04-05\tORD\n'.repeat(2)}`);
});

test('convert goes from stdin to stdout', () => {
  const { stdout } = strida(
    ['convert', '-', '-', '--format', 'jsonl', '--where', "day >= '2024-04-01'"],
    FLIGHTS,
  );
  expect(JSON.parse(stdout)).toEqual({ origin: 'ORD', delay: 45, day: '2024-04-05' });
});

test('--escape-formulas reaches the writer', () => {
  const args = ['flights.csv', '-', '--escape-formulas', '--where', 'delay is null'];
  expect(strida(['convert', ...args]).stdout).toBe(`origin,delay,day\n"'=JFK",,2024-03-04\n`);
});

test.each([['convert', '-'], ['head'], ['inspect'], ['head', '--where', 'a > 0']])(
  '%s %s lists bad rows in --rejects',
  (command, ...rest) => {
    file('ragged.csv', 'a,b\n1,2\n3,4,5\n6,7\n');
    file('bad.ndjson', '');
    expect(strida([command, 'ragged.csv', ...rest, '--rejects', 'bad.ndjson']).status).toBe(0);
    expect(JSON.parse(textOf('bad.ndjson'))).toMatchObject({ file: 'ragged.csv', line: 3, text: '3,4,5' });
  },
);

test('head and inspect see only what --where and --select keep', () => {
  const flags = ['flights.csv', '--where', 'delay > 30', '--select', 'origin'];
  expect(strida(['head', '-n', '1', ...flags]).stdout).toMatch(/^origin\s+string[\s─]+ORD\s*$/);
  const report = JSON.parse(strida(['inspect', '--json', ...flags]).stdout);
  expect(report).toMatchObject({ numRows: 1, columns: [{ name: 'origin', min: 'ORD' }] });
});

test.each([
  [[], /an input and an output/],
  [['out.xyz'], /names no format/],
  [['out.npy.gz'], /does not gzip npy/],
  [['flights.csv'], /input/],
  [['out.csv', '--where', 'delay >'], /wrong at its end/],
  [['out.csv', '--where', 'dealy > 1'], /Did you mean "delay"/],
  [['out.csv', '--rejects', './flights.csv'], /an input or the output/],
  [['out.ndjson', '--escape-formulas'], /does not apply/],
])('convert flights.csv %j is bad usage', (args, message) => {
  expect(strida(['convert', 'flights.csv', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(textOf('flights.csv')).toBe(FLIGHTS);
  expect(readdirSync(folder).filter((name) => name.startsWith('out'))).toEqual([]);
});

test('Ctrl-C leaves the old file and no temporary one', async () => {
  const args = [CLI, 'convert', '-', file('kept.csv', 'old'), '--schema', 'n:int32'];
  const child = spawn(process.execPath, args, { stdio: ['pipe', 'ignore', 'ignore'] });
  child.stdin.on('error', () => {}).write(`n\n${'1234567\n'.repeat(1_000_000)}`);
  const temporaries = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));
  const exit = once(child, 'exit');
  while (temporaries().length === 0 && child.exitCode === null) await setTimeout(10);
  child.kill('SIGINT');
  expect([await exit, textOf('kept.csv'), temporaries()]).toEqual([[null, 'SIGINT'], 'old', []]);
});

test('a closed pipe is no error', async () => {
  const long = file('long.csv', `n\n${'1234567\n'.repeat(500_000)}`);
  const child = spawn(process.execPath, [CLI, 'convert', long, '-']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('convert gzips an output named .gz', () => {
  expect(strida(['convert', 'flights.csv', 'packed.tsv.gz']).status).toBe(0);
  expect(gunzipSync(readFileSync(file('packed.tsv.gz'))).toString()).toBe(FLIGHTS.replaceAll(',', '\t'));
});

test('convert *.csv, with the output forgotten, overwrites nothing', () => {
  mkdirSync(file('months'));
  const months = ['1', '2', '3'].map((month) => file(`months/${month}.csv`, `month\n${month}\n`));
  expect(strida(['convert', ...months])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/3\.csv.* looks like one of the inputs/),
  });
  expect(textOf('months/3.csv')).toBe('month\n3\n');
  for (const run of [1, 2]) expect([run, strida(['convert', ...months, 'all.csv']).status]).toEqual([run, 0]);
});
