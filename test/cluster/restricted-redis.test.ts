// Servers that answer, but refuse some of what the queue asks.
import { Redis } from 'ioredis';
import { col, scanCsv } from 'strida';
import { runOnCluster, startWorker } from 'strida/cluster';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../../scripts/postgres-server.js';
import { CLI, launch, startRedis } from '../../scripts/redis-server.js';
import { expectLocalResult, orders, test, until, useFolder } from './setup.ts';

const { root, fresh, file } = useFolder();
const query = scanCsv(file(orders(100)));
const refusal = (words: RegExp) => ({
  name: 'StridaError',
  code: 'CLUSTER_UNAVAILABLE',
  message: expect.stringMatching(words),
});

async function serverWith(...settings: string[]) {
  const { url, stop } = await startRedis((port) => ['--port', port, ...settings]);
  const admin = new Redis(url);
  onTestFinished(() => (admin.disconnect(), stop()));
  /** The URL of a user with these rules. */
  async function urlOfUser(rules: string): Promise<string> {
    await admin.call('ACL', 'SETUSER', 'queue', 'on', '>secret', ...rules.split(' '));
    return url.replace('//', '//queue:secret@');
  }
  return { url, admin, urlOfUser };
}

async function workerFor(redis: string) {
  const errors = [];
  const worker = await startWorker({ redis, root, threads: 1, onError: (error) => errors.push(error) });
  onTestFinished(() => worker.close());
  return errors;
}

async function expectRefused(redis: string, words: RegExp) {
  // In a process of its own, which must end by itself.
  const worker = launch(process.execPath, [CLI, 'worker', '--redis', redis, '--root', root]);
  onTestFinished(async () => void (await worker.kill()));
  expect(await worker.ended).toBe(1);
  expect(worker.output().split('\n')).toEqual([expect.stringMatching(words), '']);
  await expect(runOnCluster(query, { redis, output: fresh() })).rejects.toMatchObject(refusal(words));
}

test.for([
  ['~* +@all -info', /must allow INFO/],
  ['~* +@all -@scripting', /does not allow this user.*eval/],
  ['~other:* +@all', /does not allow this user.*key/],
])('a user with the rules %s is told what is missing', async ([rules, words]) => {
  await expectRefused(await (await serverWith()).urlOfUser(rules), words);
});

test('Redis Cluster is refused by name', async () => {
  const { url } = await serverWith('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()));
  await expectRefused(url, /Redis Cluster/);
});

test.for([
  ["the manual's rules", [], '~bull:strida:* +@all -@dangerous +info'],
  ['no CLIENT at all', [], '~* +@all -client'],
  ['a CLIENT that is renamed', ['--rename-command', 'CLIENT', ''], '~* +@all'],
])('a run finds its worker under %s', async ([, settings, rules]) => {
  const [redis, output] = [await (await serverWith(...settings)).urlOfUser(rules), fresh()];
  await expect(runOnCluster(query, { redis, output })).rejects.toMatchObject(refusal(/No worker/));
  const errors = await workerFor(redis);
  await runOnCluster(query, { redis, output });
  await expectLocalResult(query, output);
  expect(errors).toEqual([]);
});

test.for(
  [
    [
      'read-only',
      /read-only replica/,
      async () => ['REPLICAOF', '127.0.0.1', await freePort()],
      ['REPLICAOF', 'NO', 'ONE'],
    ],
    ['full', /out of memory/, () => ['CONFIG', 'SET', 'maxmemory', '1'], ['CONFIG', 'SET', 'maxmemory', '0']],
  ].flatMap((row) => [
    [...row, true],
    [...row, false],
  ]),
)('a worker waits out a Redis that is %s (%$)', async ([, words, harm, mend, isWorkerFirst]) => {
  const [{ url: redis, admin }, output] = [await serverWith(), fresh()];
  const early = isWorkerFirst && (await workerFor(redis));
  await admin.call(...(await harm()));
  const errors = early || (await workerFor(redis));
  await until(() => errors.some(({ message }) => words.test(message)));
  // The run gives up after three seconds, in which a worker that did not wait would be refused thousands of times.
  await expect(runOnCluster(query, { redis, output })).rejects.toMatchObject(refusal(words));
  expect(Number(/total_error_replies:(\d+)/.exec(await admin.info('stats'))![1])).toBeLessThan(200);
  expect(errors.length).toBeLessThan(4);
  await admin.call(...mend);
  await runOnCluster(query, { redis, output });
  await expectLocalResult(query, output);
});

test('a cluster takes a column with no values as a local run does, and needs to be told the order of dates', async () => {
  const { url: redis } = await serverWith();
  await workerFor(redis);
  const rows = scanCsv([file('day,qty\n13/02/2024,\n'), file('day,qty\n02/03/2024,\n')], {
    schema: { day: 'string' },
  });
  const [day, output] = [col('day'), fresh()];
  for (const plan of [
    rows
      .groupBy('day')
      .agg({ sum: col('qty').sum(), most: col('qty').max() })
      .cast({ day: 'date' }),
    rows.withColumns({ qty: col('qty').fillNull(1), day: day.cast('date', { dateOrder: 'dmy' }) }),
  ]) {
    await runOnCluster(plan, { redis, output });
    await expectLocalResult(plan, output);
  }
  await expect(runOnCluster(rows.cast({ day: 'date' }), { redis, output })).rejects.toThrow(
    /cannot read ahead.*dateOrder/,
  );
});
