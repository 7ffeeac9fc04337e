// What the first release, a6d26a5, wrote must open whole: files and output folders of version 1, and jobs of format 2.
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { readArrow, readCsv, readNdjson, readParquet, scanCsv } from 'strida';
import * as nd from 'strida/array';
import { runOnCluster, startWorker } from 'strida/cluster';
import { expect, onTestFinished, test } from 'vitest';
import { cellsOf } from '../../packages/formats/test/every-type.ts';
import { CLI, startRedis } from '../../scripts/redis-server.js';
import { partsIn, test as redisTest, until, useFolder } from '../cluster/setup.ts';
import { COLUMNS, MATRIX, ORDERS, RECORD_DTYPE, RECORDS, SCHEMA } from './stored-values.js';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
const stored = (...path: string[]) => join(FIXTURES, ...path);
const rowsIn = async (output: string) => (await readParquet(partsIn(output))).toRows();

test.each([
  ...['table.csv', 'table.tsv', 'table.csv.gz'].map((name) => [name, readCsv, { schema: SCHEMA }]),
  ...['table.ndjson', 'table.ndjson.gz'].map((name) => [name, readNdjson, { schema: SCHEMA }]),
  ...['table.arrow', 'table.arrows', 'table.arrow.gz'].map((name) => [name, readArrow, {}]),
  ...['none', 'snappy', 'gzip', 'brotli'].map((codec) => [`table-${codec}.parquet`, readParquet, {}]),
])('%s has every type and value', async (name, read, options) => {
  const table = await read(stored(name), options);
  expect([table.schema, cellsOf(table), table.warnings]).toEqual([SCHEMA, COLUMNS, []]);
});

test('the files of arrays have every value', async () => {
  const archives = [await nd.load(stored('stored.npz')), await nd.load(stored('deflated.npz'))];
  for (const records of [
    await nd.load(stored('records.npy')),
    await nd.fromfile(stored('records.bin'), { dtype: RECORD_DTYPE }),
    ...archives.map(({ records }) => records),
  ])
    expect([records.dtype.equals(RECORD_DTYPE), records.tolist()]).toEqual([true, RECORDS]);
  for (const matrix of [await nd.loadtxt(stored('matrix.txt')), ...archives.map(({ matrix }) => matrix)])
    expect(matrix.tolist()).toEqual(MATRIX);
});

test("the command line's npy file has every value", async () => {
  const csv = execFileSync(process.execPath, [CLI, 'convert', stored('orders.npy'), '-']);
  expect((await readCsv(csv)).toRows()).toEqual(ORDERS.slice(0, 5));
});

test("a cluster's output folder has every row", async () => {
  const late = { id: 0.5, shop: 'west', price: 1, day: new Date('2024-04-01') };
  expect(await rowsIn(stored('cluster/widened/finished'))).toEqual([...ORDERS, late]);
});

const { root, fresh } = useFolder();

async function startCluster() {
  const { url, stop } = await startRedis();
  const errors = [];
  const worker = await startWorker({ redis: url, root, threads: 1, onError: (error) => errors.push(error) });
  const connection = new Redis(url);
  onTestFinished(async () => {
    connection.disconnect();
    await worker.close().finally(stop);
  });
  return { url, errors, queue: new Queue('strida', { connection }) };
}

redisTest.for(['finished', 'round-1'])('a new run knows the folder %s for one of its own', async (state) => {
  const [{ url }, output] = [await startCluster(), fresh()];
  cpSync(stored('cluster/widened', state), output, { recursive: true });
  cpSync(stored('orders.csv'), join(root, 'orders.csv'));
  await runOnCluster(scanCsv(join(root, 'orders.csv')), { redis: url, output });
  expect(await rowsIn(output)).toEqual(ORDERS);
});

/** A copy of a file has other times, so the job gets those of the copy. */
function restamped(job) {
  const { range, path } = job.piece ?? job;
  const inputs = range ? [range.path, range.firstPath] : path ? [path] : [];
  const stamps = inputs.map((input) => statSync(input)).map((s) => [s.size, s.mtimeMs, s.ctimeMs]);
  return { ...job, stamps };
}

redisTest.for(['widened', 'functions', 'aggregates', 'parquet'])(
  'a worker finishes the queued jobs of the run "%s", from each point of it',
  async (name) => {
    const { queue, errors } = await startCluster();
    const queued = readFileSync(stored('cluster', name, 'jobs.json'), 'utf8');
    for (const first of JSON.parse(queued).keys()) {
      const copy = fresh();
      const output = join(copy, 'cluster', name, 'finished');
      for (const input of ['orders.csv', 'late.csv', 'orders.parquet'])
        cpSync(stored(input), join(copy, input));
      cpSync(stored('cluster', name, `round-${first}`), output, { recursive: true });
      for (const data of JSON.parse(queued.replaceAll('<root>', copy)).slice(first).flat()) {
        writeFileSync(join(output, '_strida/token'), data.token);
        const job = await queue.add(data.kind, restamped(data));
        await until(async () => errors.length > 0 || (await job.isCompleted()));
        expect(errors).toEqual([]);
      }
      expect(statSync(join(output, '_SUCCESS')).size).toBe(0);
      expect(await rowsIn(output)).toEqual(await rowsIn(stored('cluster', name, 'finished')));
    }
  },
);
