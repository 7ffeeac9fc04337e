import { expect, test } from 'vitest';
import { col, count, lit, Table, when } from '../../dist/index.js';
import { failure } from '../reading.ts';
import { inBatches } from './random-tables.ts';

const orders = Table.fromColumns(
  { id: [1, 2, 3, 4], qty: [5, 0, null, 120], city: ['Oslo', 'Łódź', 'Oslo', null] },
  { schema: { qty: 'int8' } },
);
const many = Table.fromColumns({ id: Int32Array.from({ length: 2_000_000 }, (_, at) => at) });

async function computed(values, type, expr) {
  const table = Table.fromColumns({ v: values }, { schema: { v: type } });
  const column = (await table.withColumns({ v: expr }).collect()).column('v');
  return [column.type, column.toArray()];
}

test('nullIf makes zeros missing, and the column stays integer', async () => {
  expect(await computed([5, 0, null], 'int16', col('v').nullIf(0))).toEqual(['int16', [5, null, null]]);
});

test('an unknown column is refused, with the nearest name', async () => {
  await expect(orders.filter(col('qyt').gt(1)).collect()).rejects.toThrow(/"qyt".*"qty"/);
  expect(await failure(orders.head(0).sort('City').collect())).toMatchObject({ code: 'UNKNOWN_COLUMN' });
});

test.each([
  ['arithmetic on text', () => orders.withColumns({ x: col('city').add(1) }), 'TYPE_MISMATCH'],
  ['a filter that is no condition', () => orders.filter(col('qty')), 'TYPE_MISMATCH'],
  ['a filter that is a function', () => orders.filter((row) => row.qty > 1), 'INVALID_ARGUMENT'],
  ['an aggregate in a filter', () => orders.filter(col('qty').sum().gt(1)), 'INVALID_ARGUMENT'],
  ['a bare column in agg', () => orders.groupBy('city').agg({ qty: col('qty') }), 'INVALID_ARGUMENT'],
  ['a negative limit', () => orders.limit(-1), 'INVALID_ARGUMENT'],
  ['too few directions', () => orders.sort(['id', 'qty'], { descending: [true] }), 'INVALID_ARGUMENT'],
  ['an unknown kind of join', () => orders.join(orders, { on: 'id', how: 'outer' }), 'INVALID_ARGUMENT'],
  ['a join without keys', () => orders.join(orders, {}), 'INVALID_ARGUMENT'],
  ['keys of unlike types', () => orders.join(orders, { leftOn: 'id', rightOn: 'city' }), 'TYPE_MISMATCH'],
])('%s is refused', async (_, build, code) => {
  await expect(async () => build().collect()).rejects.toMatchObject({ code });
});

test('the name of an aggregate is not taken as a constant', () => {
  expect(() => orders.agg({ qty: 'sum' })).toThrow(/expressions.*"sum"/);
  expect(() => orders.groupBy('city').agg({ qty: 'sum' })).toThrow(/expressions.*"sum"/);
});

test('an unknown option is refused', async () => {
  expect((await failure(orders.limit(1).collect({ thread: 2 }))).message).toMatch(/thread/);
});

test('overflow names the column, the row across batches and the value', async () => {
  const error = await failure(
    inBatches(orders, 2)
      .withColumns({ more: col('qty').add(10) })
      .collect(),
  );
  expect(error).toMatchObject({ code: 'OVERFLOW', column: 'qty' });
  expect(error.message).toMatch(/row 3\b/i);
  expect(error.message).toMatch(/120|130/);
});

test('of many faults on many threads, the first row is reported', async () => {
  const query = many.withColumns({ id: col('id').mul(2000) });
  expect((await failure(query.collect({ threads: 3 }))).message).toMatch(/row 1,?073,?742\b/i);
});

test('rows that are filtered out or in a branch not taken cannot overflow', async () => {
  const [small, more] = [col('qty').lt(100), col('qty').add(10)];
  const chosen = await orders.withColumns({ more: when(small, more, -1) }).collect();
  expect(chosen.column('more').toArray()).toEqual([15, 10, -1, -1]);
  const kept = await orders.filter(small).withColumns({ more }).collect();
  expect(kept.column('more').toArray()).toEqual([15, 10]);
});

test('an integer sum is exact, and fails only if the total does not fit', async () => {
  const total = (v) =>
    Table.fromColumns({ v })
      .agg({ v: col('v').sum() })
      .collect();
  const max = 2n ** 63n - 1n;
  expect((await total([max, max, -max, -1n])).toRows()).toEqual([{ v: max - 1n }]);
  expect(await failure(total([max, 1n]))).toMatchObject({ code: 'OVERFLOW' });
});

test('text is cast as the CSV reader would read it', async () => {
  const cells = [' 12 ', '007', '', 'x', '300'];
  const lenient = col('v').cast('int8', { onError: 'null' });
  expect(await computed(cells, 'string', lenient)).toEqual(['int8', [12, 7, null, null, null]]);
  const error = await failure(computed(cells, 'string', col('v').cast('int16')));
  expect(error).toMatchObject({
    code: 'TYPE_MISMATCH',
    column: 'v',
    message: expect.stringContaining('"x"'),
  });
  expect(await computed(['2024-02-29'], 'string', col('v').cast('date'))).toEqual([
    'date',
    [new Date('2024-02-29')],
  ]);
  expect(await computed([0.1, null, 1e21], 'float64', col('v').cast('string'))).toEqual([
    'string',
    ['0.1', null, '1e+21'],
  ]);
});

test('round takes halves away from zero', async () => {
  expect(await computed([0.125, -0.375, 1e300], 'float64', col('v').round(2))).toEqual([
    'float64',
    [0.13, -0.38, 1e300],
  ]);
});

test('text compared with a time is read as a time', async () => {
  const days = [new Date('2024-03-30'), new Date('2024-03-31')];
  expect(await computed(days, 'date', col('v').ge('2024-03-31'))).toEqual(['bool', [false, true]]);
  expect(await computed(days, 'timestamp', col('v').lt('2024-03-30 00:00:01'))).toEqual([
    'bool',
    [true, false],
  ]);
});

test('aggregates combine, and count() counts rows with nulls', async () => {
  const spans = { span: col('qty').max().sub(col('id').min()), n: count(), known: col('qty').count() };
  expect((await orders.groupBy('city').agg(spans).collect()).toRows()).toEqual([
    { city: 'Oslo', span: 4, n: 2, known: 1 },
    { city: 'Łódź', span: -2, n: 1, known: 1 },
    { city: null, span: 116, n: 1, known: 1 },
  ]);
});

test('keys of different names and number types join on equal values', async () => {
  const right = Table.fromColumns({ ref: [2, 2.5, 4], city: ['a', 'b', 'c'] });
  const joined = await orders.drop('qty').join(right, { leftOn: 'id', rightOn: 'ref' }).collect();
  expect(joined.toRows()).toEqual([
    { id: 2, city: 'Łódź', city_right: 'a' },
    { id: 4, city: null, city_right: 'c' },
  ]);
});

test('dropNulls and unique look at every column unless told which', async () => {
  const twice = Table.concat([orders, orders]);
  expect((await twice.dropNulls().collect()).column('id').toArray()).toEqual([1, 2, 1, 2]);
  expect((await twice.unique().collect()).toRows()).toEqual(orders.toRows());
});

test('a query can rename, drop, cast and sort by an expression', async () => {
  const query = orders
    .cast({ id: 'int64' })
    .rename({ id: 'key' })
    .sort(col('qty').mod(3))
    .drop('qty', 'city');
  expect((await query.collect()).toRows()).toEqual([{ key: 2n }, { key: 4n }, { key: 1n }, { key: 3n }]);
});

test('any text is a column name', async () => {
  const query = orders
    .withColumns({ ['__proto__']: lit(1) })
    .groupBy('__proto__')
    .agg({ constructor: count() });
  expect(Object.entries((await query.collect()).row(0))).toEqual([
    ['__proto__', 1],
    ['constructor', 4],
  ]);
});

test('describe gives a row for each column', async () => {
  expect((await orders.select('id', 'city').describe().collect()).toRows()).toEqual([
    {
      column: 'id',
      type: 'int32',
      count: 4,
      nullCount: 0,
      mean: 2.5,
      std: expect.closeTo(Math.sqrt(5 / 3), 12),
      min: '1',
      max: '4',
    },
    {
      column: 'city',
      type: 'string',
      count: 3,
      nullCount: 1,
      mean: null,
      std: null,
      min: 'Oslo',
      max: 'Łódź',
    },
  ]);
});

test('a plan can be explained and written as JSON', () => {
  const query = orders.filter(col('id').gt(2n)).groupBy('city').agg({ n: count() });
  expect(query.explain()).toContain('col("id").gt(2)');
  expect(JSON.stringify(query)).toContain('"gt"');
});

test.each([
  ['a result', () => many.withColumns({ half: col('id').div(2) })],
  ['a sort', () => many.sort('id', { descending: true }).agg({ id: col('id').first() })],
  ['very many groups', () => many.groupBy('id').agg({ n: count() }).agg({ n: count() })],
  ["a join's right side", () => orders.join(many, { on: 'id' })],
])('%s stops at the memory limit', async (_, query) => {
  const error = await failure(query().collect({ memoryLimit: 4e6 }));
  expect(error).toMatchObject({ code: 'MEMORY_LIMIT', message: expect.stringContaining('memoryLimit') });
});

test('what holds few rows runs within a small memory limit', async () => {
  const options = { memoryLimit: 4e6 };
  const top = await many.sort('id', { descending: true }).limit(2).collect(options);
  expect(top.column('id').toArray()).toEqual([1_999_999, 1_999_998]);
  let rows = 0;
  for await (const batch of many.withColumns({ half: col('id').div(2) }).batches(options))
    rows += batch.numRows;
  expect(rows).toBe(many.numRows);
});

test('a batch stays right after later ones have been taken', async () => {
  const batches = [];
  for await (const batch of many.withColumns({ id: col('id').add(1) }).batches()) batches.push(batch);
  const ids = Table.concat(batches).column('id').toTypedArray();
  expect([ids.length, ids.findIndex((id, at) => id !== at + 1)]).toEqual([many.numRows, -1]);
});

test('an abort rejects with its reason, and the query can run again', async () => {
  const controller = new AbortController();
  const reason = new Error('Enough.');
  const query = many.groupBy('id').agg({ n: count() });
  const onProgress = () => controller.abort(reason);
  expect(await failure(query.collect({ signal: controller.signal, onProgress }))).toBe(reason);
  expect(await failure(orders.limit(1).collect({ signal: controller.signal }))).toBe(reason);
  expect((await query.collect()).numRows).toBe(many.numRows);
});
