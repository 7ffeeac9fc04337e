import assert from 'node:assert/strict';
import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { col, Column, configure, count, Expr, lit, Query, StridaError, Table, when } from 'strida';
import { readArrow, readCsv, readNdjson, readParquet, scanCsv, scanParquet, sniffCsv } from 'strida';
import { writeArrow, writeCsv, writeNdjson, writeParquet } from 'strida';

const is = assert.deepEqual;
const cells = (table, name) => table.column(name).toArray();
const ids = async (query) => cells(await query.collect(), 'id');

// Reading.
configure({ threads: 2 });
const orders = await readCsv('orders.csv', {
  schema: { qty: 'int16' },
  signal: new AbortController().signal,
});
const schema = { id: 'int32', item: 'string', qty: 'int16', price: 'float64', zip: 'string', day: 'date' };
is([orders.numRows, orders.columnNames, { ...orders.schema }], [4, Object.keys(schema), schema]);
const second = { id: 2, item: 'jam', qty: null, price: 4.25, zip: '10001', day: new Date('2024-01-02') };
is([orders.row(1), orders.toRows()[1], [...orders][1]], [second, second, second]);
for (const source of [
  pathToFileURL('orders.csv'),
  readFileSync('orders.csv'),
  createReadStream('orders.csv'),
])
  is((await readCsv(source)).row(1), second);
is((await createRequire(import.meta.url)('strida').readCsv(['orders.csv', 'orders.csv'])).numRows, 8);

const sheet = Buffer.from('Sales in March\n\nday;price\n30.03.2024;12,5\n');
const found = await sniffCsv(sheet);
is([found.delimiter, found.decimal, found.skipRows], [';', ',', 2]);
is((await readCsv(sheet, found)).toRows(), [{ day: new Date('2024-03-30'), price: 12.5 }]);

const ragged = Buffer.from('id,qty\n1,4\n2,12 kg\n3,5,6\n');
const kept = await readCsv(ragged, { schema: { qty: 'int32' }, onBadRow: 'skip' });
is(
  [cells(kept, 'id'), kept.warnings[0].code, cells(kept.rejects, 'line')],
  [[1], 'SKIPPED_BAD_ROWS', [3, 4]],
);
const error = await readCsv('orders.csv', { schema: { price: 'int32' } }).catch((cause) => cause);
is([error instanceof StridaError, error.code, error.line, error.column], [true, 'TYPE_MISMATCH', 2, 'price']);

// Tables and columns.
const qty = orders.column('qty');
is([qty instanceof Column, qty.name, qty.type, qty.length, qty.nullCount], [true, 'qty', 'int16', 4, 1]);
is([qty.get(0), [...qty], qty.toTypedArray({ fill: 0 })], [4, [4, null, 1, 2], Int16Array.of(4, 0, 1, 2)]);
is(orders.select(['id', 'zip']).drop('zip').rename({ id: 'n' }).slice(1, -1).toRows(), [{ n: 2 }, { n: 3 }]);
is(cells(Table.concat([orders.tail(1), orders.head(2)]), 'id'), [4, 1, 2]);
is(Table.fromColumns({ n: [1n] }).toRows({ int64: 'string' }), [{ n: '1' }]);
is(
  { ...Table.fromRows([{ a: 1 }, { b: 'x' }], { schema: { a: 'uint8' } }).schema },
  { a: 'uint8', b: 'string' },
);
is(cells(Table.fromStructured(orders.toStructured({ fill: -1 })), 'qty'), [4, -1, 1, 2]);
assert.match(String(orders), /bread, rye/);

// Queries.
const [id, item, price, day] = ['id', 'item', 'price', 'day'].map(col);
const scan = scanCsv('orders.csv');
is([id instanceof Expr, scan instanceof Query], [true, true]);
is(await ids(scan.filter(price.gt(4)).sort('id', { descending: true })), [4, 2]);
is(await ids(orders.dropNulls('qty').unique('item').limit(5)), [1, 4]);
is(await ids(orders.sort(Array.from(['price', 'zip'], col), { descending: [false, true] })), [3, 1, 2, 4]);
is(
  await ids(scan.select('id', 'zip').drop('id').rename({ zip: 'id' }).cast({ id: 'int32' }).limit(1)),
  [2134],
);
const aisles = Table.fromColumns({ name: ['tea'], id: [9] });
is(await ids(scan.join(aisles, { leftOn: 'item', rightOn: 'name', how: 'anti' })), [2, 4]);
is(cells(await scan.join(aisles, { leftOn: 'item', rightOn: 'name', suffix: '2' }).collect(), 'id2'), [9, 9]);
is(cells(await orders.select('id').describe().collect(), 'mean'), [2.5]);
is(cells(await scan.groupBy('item').agg({ n: count() }).collect({ threads: 1 }), 'n'), [2, 1, 1]);
const batched = [];
for await (const batch of scan.batches()) batched.push(...cells(batch, 'id'));
is(batched, [1, 2, 3, 4]);
assert.match(scan.limit(1).explain(), /limit 1/);
is(JSON.parse(JSON.stringify(scan.limit(1))).count, 1);

// Each of these is for the second row.
for (const [expression, value] of [
  [price.add(1).sub(0.25).mul(3).div(-4).abs().round(1), 3.8],
  [id.mod(2), 0],
  [id.eq(2).and(id.ne(3)).and(id.lt(3)).and(id.le(2)).and(id.ge(2)), true],
  [
    id
      .between(3, 4)
      .or(id.isIn([1, 3]))
      .not(),
    true,
  ],
  [when(col('qty').isNull(), lit('none'), 'some'), 'none'],
  [col('qty').fillNull(7), 7],
  [id.nullIf(2).isNotNull(), false],
  [item.upper().trim(), 'JAM'],
  [item.lower().length(), 3],
  [item.contains('a').and(item.startsWith('j')).and(item.endsWith('m')), true],
  [day.year().add(day.month()).add(day.day()).add(day.cast('timestamp').hour()), 2027],
  [item.cast('int32', { onError: 'null' }), null],
])
  is((await scan.withColumns({ value: expression }).collect()).row(1).value, value, String(expression));
for (const [aggregate, value] of [
  [col('qty').count(), 3],
  [item.nUnique(), 3],
  [id.sum(), 10n],
  [id.mean(), 2.5],
  [id.median(), 2.5],
  [id.std().round(6), 1.290994],
  [price.max().sub(price.min()), 1.5],
  [id.last().sub(id.first()), 3],
])
  is((await scan.agg({ value: aggregate }).collect()).row(0).value, value, String(aggregate));

// Formats.
is((await writeParquet(scan, 'o.parquet', { compression: 'gzip' })).numRows, 4);
is((await readParquet('o.parquet', { limit: 2 })).toRows().at(-1), second);
await writeArrow(scanParquet('o.parquet', { columns: ['zip'] }), createWriteStream('o.arrows'), {
  format: 'stream',
});
is((await readArrow('o.arrows')).row(0), { zip: '02134' });
await writeNdjson(orders, 'o.ndjson');
is((await readNdjson('o.ndjson', { schema: { day: 'date' } })).row(1), second);
const style = { delimiter: ';', newline: '\r\n', nullValue: 'NA', header: false };
await writeCsv(orders.select('id', 'qty').head(2), 'o.csv', style);
is(readFileSync('o.csv', 'utf8'), '1;4\r\n2;NA\r\n');
