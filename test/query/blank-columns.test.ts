// A column with no values is read as text, and takes the type that its use needs.
import { spawnSync } from 'node:child_process';
import { col, readCsv, readNdjson, scanCsv, scanParquet, Table, when, writeParquet } from 'strida';
import { describe, expect, test } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { CLI } from '../../scripts/redis-server.js';

const file = scratchFiles();
const qty = col('qty');
const rowsOf = async (query) => (await query.collect()).toRows();
const stock = Table.fromColumns({ qty: [5], shop: ['north'] });

async function viaParquet(path: string) {
  await writeParquet(scanCsv(path), `${path}.parquet`);
  return scanParquet(`${path}.parquet`);
}

describe.each([
  ['a scan', scanCsv],
  ['a table', readCsv],
  ['a scan of Parquet', viaParquet],
])('%s', (_, open) => {
  test('of a header alone can be filtered and summed', async () => {
    const rows = await open(file('header.csv', 'id,qty\n'));
    expect(await rowsOf(rows.filter(qty.gt(0)))).toEqual([]);
    expect(await rowsOf(rows.agg({ sum: qty.sum(), n: qty.count() }))).toEqual([{ sum: null, n: 0 }]);
    expect(await rowsOf(rows.groupBy('id').agg({ mean: qty.mul(col('id')).mean() }))).toEqual([]);
  });

  test('of empty cells gives null for any use of them', async () => {
    const rows = (await open(file('empty.csv', 'id,qty\n1,\n'))).sort('qty').rename({ id: 'n' });
    const uses = {
      sum: qty.add(1.5).abs().round(1).gt(0),
      rounded: qty.round().add(1),
      among: qty.isIn([1, 2]),
      range: qty.between('2024-01-01', '2025-01-01'),
      year: qty.year(),
      text: qty.upper(),
      logic: qty.and(true),
      unless: qty.nullIf(0).gt(0),
      chosen: when(qty, 1, qty),
      either: qty.fillNull(qty).gt(0),
    };
    const nulls = Object.fromEntries(Object.keys(uses).map((name) => [name, null]));
    expect(await rowsOf(rows.withColumns({ ...uses, qty: qty.fillNull(7) }))).toEqual([
      { n: 1, qty: 7, ...nulls },
    ]);
    const totals = { span: qty.max().sub(qty.min()), std: qty.std(), median: qty.median() };
    expect(await rowsOf(rows.agg(totals))).toEqual([{ span: null, std: null, median: null }]);
    expect(await rowsOf(rows.unique().groupBy('qty').agg({}).filter(qty.gt(0)))).toEqual([]);
  });

  test('of empty cells is a key that matches nothing', async () => {
    const rows = await open(file('empty.csv', 'id,qty\n1,\n'));
    expect(await rowsOf(stock.join(rows, { on: 'qty', how: 'left' }))).toEqual([
      { qty: 5, shop: 'north', id: null },
    ]);
    expect(await rowsOf(rows.join(stock, { on: 'qty', how: 'full' }).filter(qty.gt(0)))).toEqual([
      { id: null, qty: 5, shop: 'north' },
    ]);
  });
});

test('a late value counts', async () => {
  const late = (cell: string) => scanCsv(file('late.csv', `id,qty\n${'1,\n'.repeat(400_000)}2,${cell}\n`));
  expect(await rowsOf(late('1.5').agg({ sum: qty.sum() }))).toEqual([{ sum: 1.5 }]);
  await expect(rowsOf(late('many').agg({ sum: qty.sum() }))).rejects.toThrow('sum needs numbers');
});

test('a column that is said to be text stays text', async () => {
  const header = file('header.csv', 'id,qty\n');
  for (const rows of [
    scanCsv(header, { schema: { qty: 'string' } }),
    scanCsv(header).cast({ qty: 'string' }),
  ])
    await expect(rowsOf(rows.filter(qty.gt(0)))).rejects.toMatchObject({ code: 'TYPE_MISMATCH' });
});

test('tables are joined end to end whichever of them has values', async () => {
  const blank = await readCsv(Buffer.from('shop,qty\nsouth,\n'));
  const all = Table.concat([blank, stock, blank.head(0)]);
  expect([all.schema.qty, all.column('qty').toArray()]).toEqual(['int32', [null, 5]]);
});

test('NDJSON with nothing but nulls can be filtered', async () => {
  const path = file('nulls.ndjson', '{"qty":null}\n');
  expect(await rowsOf((await readNdjson(path)).filter(qty.gt(0)))).toEqual([]);
  const args = [CLI, 'convert', path, '-', '--where', 'qty > 0'];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: 'qty\n',
  });
});
