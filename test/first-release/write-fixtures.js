// Wrote fixtures/, in a checkout of a6d26a5. It is kept to show what they are: a later version must not write them again.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import * as strida from 'strida';
import * as nd from 'strida/array';
import { runOnCluster, startWorker } from 'strida/cluster';
import { CLI, startRedis } from '../../scripts/redis-server.js';
import { COLUMNS, MATRIX, ORDERS, RECORD_DTYPE, RECORDS, SCHEMA, SHOPS } from './stored-values.js';

const { col, count, lit, scanCsv, scanParquet, Table, when } = strida;
process.chdir(fileURLToPath(new URL('fixtures', import.meta.url)));

const table = Table.fromColumns(COLUMNS, { schema: SCHEMA });
for (const name of ['table.csv', 'table.tsv', 'table.csv.gz']) await strida.writeCsv(table, name);
for (const name of ['table.ndjson', 'table.ndjson.gz']) await strida.writeNdjson(table, name);
for (const name of ['table.arrow', 'table.arrows', 'table.arrow.gz']) await strida.writeArrow(table, name);
for (const compression of ['none', 'snappy', 'gzip', 'brotli'])
  await strida.writeParquet(table, `table-${compression}.parquet`, { compression });

const [records, matrix] = [nd.array(RECORDS, { dtype: RECORD_DTYPE }), nd.array(MATRIX)];
await nd.save('records.npy', records);
await nd.savez('stored.npz', { records, matrix });
await nd.savezCompressed('deflated.npz', { records, matrix });
await records.tofile('records.bin');
await nd.savetxt('matrix.txt', matrix);

const orders = Table.fromRows(ORDERS, { schema: { day: 'date' } });
await strida.writeCsv(orders, 'orders.csv');
await strida.writeParquet(orders, 'orders.parquet');
execFileSync(process.execPath, [CLI, 'convert', 'orders.csv', 'orders.npy', '--limit', '5']);

// Each time a run queues jobs, they are kept with a copy of its folder.
const { FlowProducer, Queue } = createRequire(import.meta.url)('bullmq');
let record;
for (const [owner, method, jobsOf] of [
  [Queue, 'addBulk', (jobs) => jobs],
  [FlowProducer, 'add', (parent) => [...parent.children, parent]],
]) {
  const original = owner.prototype[method];
  owner.prototype[method] = function (given) {
    record(jobsOf(given).map(({ data }) => data));
    return original.call(this, given);
  };
}

const redis = await startRedis();
const worker = await startWorker({ redis: redis.url, root: process.cwd(), threads: 1 });
const [id, shop, price, day] = ['id', 'shop', 'price', 'day'].map(col);
writeFileSync('late.csv', 'id,shop,price,day\n0.5,west,1,2024-04-01\n');
for (const [name, query] of Object.entries({
  // The second file changes a type, so there are surveys and parts as well as trials.
  widened: scanCsv(['orders.csv', 'late.csv']),
  functions: scanCsv('orders.csv')
    .filter(id.between(2, 470).and(id.mod(40).le(1).or(id.eq(7n))))
    .join(Table.fromColumns(SHOPS), { on: 'shop' })
    .dropNulls()
    .withColumns({
      sums: price.add(1).sub(id).mul(2).div(3).abs().round(2),
      logic: id.lt(100).not().or(id.ge(400)).and(id.ne(41)).and(day.gt('2024-03-12')),
      nulls: when(id.nullIf(40).isNull(), lit(-1), id.nullIf(80).fillNull(0)),
      known: shop.isIn(['east', 'west']).and(shop.isNotNull()),
      text: shop.upper().lower().trim().length(),
      found: shop.contains('or').or(shop.startsWith('s')).or(shop.endsWith('x')),
      time: day.year().add(day.month()).add(day.day()).add(day.cast('timestamp').hour()),
      narrow: id.cast('int8', { onError: 'null' }),
    })
    .rename({ staff: 'people' })
    .drop('price'),
  aggregates: scanCsv('orders.csv')
    .groupBy('shop')
    .agg({
      rows: count(),
      count: id.count(),
      sum: id.sum(),
      mean: price.mean(),
      std: price.std().round(9),
      min: day.min(),
      max: day.max(),
      first: id.first(),
      days: day.nUnique(),
    })
    .sort('sum', { descending: true })
    .limit(2),
  parquet: scanParquet('orders.parquet').select('shop', 'day').unique(),
})) {
  const [output, rounds] = [`cluster/${name}/finished`, []];
  mkdirSync(output, { recursive: true });
  record = (jobs) => cpSync(output, `cluster/${name}/round-${rounds.push(jobs) - 1}`, { recursive: true });
  await runOnCluster(query, { redis: redis.url, output, rangeBytes: 2500 });
  writeFileSync(`cluster/${name}/jobs.json`, JSON.stringify(rounds).replaceAll(process.cwd(), '<root>'));
}
await worker.close();
await redis.stop();
