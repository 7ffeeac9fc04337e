// A scanned cell reaches a numeric column with its own digits, though a double holds only some fifteen.
import { spawnSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { col, count, scanCsv, Table } from 'strida';
import { loadPostgres } from 'strida/postgres';
import { expect } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { CLI } from '../../scripts/redis-server.js';
import { test, useDatabase } from './database.ts';

const db = useDatabase();
const file = scratchFiles();
const [LONG, v] = ['12345678901234.5678', col('v')];
const CSV = `id,v\n1,${LONG}\n2,9.5\n3,NA\n`;
const scan = (text = CSV, options = {}) => scanCsv(Buffer.from(text), options);
const ids = Table.fromColumns({ id: [1, 2, 3] });

async function appended(query, columns = 'v numeric(19,4)') {
  await db.client.query(`CREATE TABLE t (place serial, id integer, ${columns})`);
  await loadPostgres(query, { client: db.client, table: 't', mode: 'append' });
  return (await db.rows('SELECT v FROM t ORDER BY place')).flat();
}

test.each([
  ['a scan', () => scan()],
  ['a stream', () => scanCsv(Readable.from([CSV]))],
  ['thousands marks', () => scan('id,v\n1," 12,345,678,901,234.5678"\n2,"9.5"\n3,\n')],
  ['decimal commas', () => scan('id;v\n1;12.345.678.901.234,5678\n2;9,5\n3;-\n', { nullValues: ['-'] })],
  ['an exponent', () => scan('id,v\n1,1.23456789012345678e13\n2,+9.5\n3,\n')],
  [
    'a concat',
    () => scan(CSV.slice(0, CSV.indexOf('2,9'))).concat(Table.fromRows([{ id: 2, v: 9.5 }, { id: 3 }])),
  ],
  ['a rename', () => scan(CSV.replace('v', 'w')).rename({ w: 'v' })],
  [
    'a copy',
    () =>
      scan(CSV.replace('v', 'w'))
        .withColumns({ v: col('w') })
        .drop('w'),
  ],
  ['a filter on it', () => scan().filter(v.gt(9).or(v.isNull()))],
  ['a sort by it', () => scan().sort('v', { descending: true })],
  ['unique', () => scan(`${CSV}2,9.50\n`).unique()],
  ['a grouping by it', () => scan(`${CSV}2,9.50\n`).groupBy('v').agg({ id: count() })],
  ['an aggregate that picks it', () => scan().groupBy('id').agg({ v: v.last() })],
  [
    'a choice',
    () => scan(CSV.replace('9.5', '').replace('NA', '0')).withColumns({ v: v.fillNull(9.5).nullIf(0) }),
  ],
  ["a join's right side", () => ids.join(scan(), { on: 'id' })],
  [
    'a suffix',
    () =>
      ids
        .withColumns({ w: 0 })
        .join(scan(CSV.replace('v', 'w')), { on: 'id' })
        .drop('w')
        .rename({ w_right: 'v' }),
  ],
  ['a join on it', () => scan().join(Table.fromColumns({ v: [9.5] }), { on: 'v', how: 'full' })],
])('through %s', async (_, query) => {
  expect(await appended(query())).toEqual([LONG, '9.5000', null]);
});

test('after whole numbers, and with a column of doubles made from it', async () => {
  const late = scan(`id,v\n${'1,7\n'.repeat(300_000)}2,${LONG}\n`).withColumns({ same: v, twice: v.mul(2) });
  expect((await appended(late, 'v numeric, same float8, twice numeric')).at(-1)).toBe(LONG);
  const double = String(Number(LONG));
  expect(await db.rows('SELECT same, twice FROM t WHERE id = 2')).toEqual([
    [double, String(2 * Number(LONG))],
  ]);
});

test('a digit past the scale is refused, though a double would hide it', async () => {
  await expect(appended(scan('id,v\n1,12345678901234.50001\n'))).rejects.toThrow(
    /row 0: .* would be rounded/,
  );
});

test('a schema that asks for doubles gets them', async () => {
  expect(await appended(scan('id,v\n1,19.989999999999998\n', { schema: { v: 'float64' } }))).toEqual([
    '19.9900',
  ]);
});

test('from NDJSON too', async () => {
  await db.client.query('CREATE TABLE t (v numeric)');
  const input = file('long.ndjson', `{"v":${LONG}}\n{"v":1}\n{"v":"NaN"}\n{"v":-1}\n`);
  const args = [
    CLI,
    'load',
    input,
    '--db',
    db.server.url,
    '--table',
    't',
    '--mode',
    'append',
    '--where',
    'v > 0',
  ];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stderr).toBe('');
  expect((await db.rows('TABLE t')).flat()).toEqual([LONG, '1', 'NaN']);
});

test('whole numbers that are written with a point keep their digits in an integer column', async () => {
  const whole = ['1234567890123456789', '-9223372036854775808', '9223372036854775807', '0', '-30000', '7'];
  const text = `id,v\n${whole.map((digits) => `1,${digits}.00\n`).join('')}1,1e18\n`;
  expect(await appended(scan(text), 'v bigint')).toEqual([...whole, '1000000000000000000']);
});

test.each([
  ['4503599627370497.5', 'bigint', 'would be rounded'],
  ['9223372036854775808.0', 'bigint', 'out of range'],
  ['1e40', 'bigint', 'out of range'],
  ['NaN', 'bigint', 'out of range'],
  ['32768.0', 'smallint', 'out of range'],
])('%s is refused as %s', async (cell, declared, problem) => {
  await expect(appended(scan(`id,v\n1,1.0\n2,${cell}\n`), `v ${declared}`)).rejects.toThrow(
    new RegExp(`row 1: .*${problem}`),
  );
});

test('text from a file with decimal commas is not read as if it had points', async () => {
  const text = scan('id;v\n1;1.234\n2;007\n', { decimal: ',', thousands: '.' });
  await expect(appended(text)).rejects.toThrow(/row 0: "1.234" is text from a file with decimal commas/);
});

test('an amount keeps its digits, and a format holds also for a text column', async () => {
  const csv = 'id,v,day\n1,"($12,345,678,901,234.5678)",04/03/24\n';
  const query = scan(csv, { formats: { v: 'accounting', day: '%d/%m/%y' } });
  expect(await appended(query, 'v numeric(19,4), day text')).toEqual([`-${LONG}`]);
  expect(await db.rows('SELECT day FROM t')).toEqual([['2024-03-04']]);
});

test("the user's code gets numbers, and its error undoes the load", async () => {
  const doubled = (batch) =>
    batch.withColumns({
      v: batch
        .column('v')
        .toArray()
        .map((x) => x + x),
    });
  expect(await appended(scan('id,v\n1,1.25\n').mapBatches(doubled))).toEqual(['2.5000']);
  const error = new Error('No.');
  const failing = scan().concat(
    scan().mapBatches(() => Promise.reject(error), { schema: { id: 'int32', v: 'float64' } }),
  );
  await expect(loadPostgres(failing, { client: db.client, table: 't', mode: 'append' })).rejects.toBe(error);
  expect(await db.rows('SELECT v FROM t')).toEqual([['2.5000']]);
});
