import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Redis } from 'ioredis';
import { scanCsv } from 'strida';
import { runOnCluster } from 'strida/cluster';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../../scripts/postgres-server.js';
import { CLI, launch, startRedis, startWorkerProcess } from '../../scripts/redis-server.js';
import { expectLocalResult, orders, partsIn, test, until, useFolder } from './setup.ts';

const { root, fresh, file } = useFolder();
const input = file(orders(20_000));
const query = scanCsv(input);
const rangeBytes = 16_000;

async function redisWith(settings = (port: string): string[] => ['--port', port]) {
  const server = await startRedis(settings);
  onTestFinished(() => server.stop());
  return server;
}

function owned<Process extends ReturnType<typeof launch>>(started: Process): Process {
  onTestFinished(async () => void (await started.kill()));
  return started;
}

const workerFor = async (url: string, env = {}) => owned(await startWorkerProcess(url, root, env));
const strida = (args: string[], env = {}) => owned(launch(process.execPath, [CLI, ...args], env));

/** Freezes a worker while it holds a job that writes a part, and gives that part's number. */
async function freezeInJob(url: string, pid: number): Promise<number> {
  const client = new Redis(url);
  try {
    let index: number | undefined;
    await until(async () => {
      process.kill(pid, 'SIGSTOP');
      // The first answer shows that Redis has taken all that the worker had sent.
      await client.ping();
      const [id] = await client.lrange('bull:strida:active', 0, '0');
      ({ index } = JSON.parse((await client.hget(`bull:strida:${id}`, 'data')) ?? '{}') as {
        index?: number;
      });
      if (index === undefined) process.kill(pid, 'SIGCONT');
      return index !== undefined;
    });
    return index!;
  } finally {
    client.disconnect();
  }
}

test("a killed worker's job goes to another", async () => {
  const [{ url }, output] = [await redisWith(), fresh()];
  const code = `import { startWorker } from 'strida/cluster';
    await startWorker({ redis: process.argv[1], root: process.argv[2], threads: 1, stallMs: 1000 });
    console.log('ready');`;
  const start = () => owned(launch(process.execPath, ['--input-type=module', '-e', code, url, root]));
  const first = start();
  await first.said(/ready/);
  const running = runOnCluster(query, { redis: url, output, rangeBytes });
  await freezeInJob(url, first.pid!);
  await first.kill();
  start();
  await running;
  await expectLocalResult(query, output);
});

test('SIGTERM lets a worker finish its job, and it exits with 0', async () => {
  const [{ url }, output] = [await redisWith(), fresh()];
  const worker = await workerFor(url);
  const running = runOnCluster(query, { redis: url, output, rangeBytes });
  const index = await freezeInJob(url, worker.pid!);
  void worker.kill('SIGTERM');
  expect(await worker.kill('SIGCONT')).toBe(0);
  expect(partsIn(output)).toContain(join(output, `part-${String(index).padStart(6, '0')}.parquet`));
  expect(existsSync(join(output, '_SUCCESS'))).toBe(false);
  await workerFor(url);
  await running;
  await expectLocalResult(query, output);
});

for (const [state, appendOnly] of [
  ['from its append-only file', 'yes'],
  ['with nothing kept', 'no'],
]) {
  test(`a run outlives a restart of Redis ${state}`, async () => {
    const server = await redisWith((port) => ['--port', port, '--appendonly', appendOnly]);
    const [worker, output] = [await workerFor(server.url), fresh()];
    const running = runOnCluster(query, { redis: server.url, output, rangeBytes });
    await freezeInJob(server.url, worker.pid!);
    await server.restart();
    void worker.kill('SIGCONT');
    await running;
    await expectLocalResult(query, output);
  });
}

test('a killed coordinator resumes when it is run again', async () => {
  const [{ url }, output] = [await redisWith(), fresh()];
  const worker = await workerFor(url);
  const args = ['convert', input, output, '--cluster', url, '--range-bytes', String(rangeBytes)];
  const first = strida(args);
  await until(() => partsIn(output).length > 2);
  void worker.kill('SIGSTOP');
  await first.kill();
  const [kept] = partsIn(output);
  const { mtimeMs } = statSync(kept);
  expect(existsSync(join(output, '_SUCCESS'))).toBe(false);
  const token = join(output, '_strida', 'token');
  const claimed = statSync(token).mtimeMs;
  const second = strida(args);
  await until(() => (statSync(token, { throwIfNoEntry: false })?.mtimeMs ?? 0) > claimed);
  void worker.kill('SIGCONT');
  expect(await second.ended).toBe(0);
  expect(statSync(kept).mtimeMs).toBe(mtimeMs);
  await expectLocalResult(query, output);
});

test('with no Redis, or no worker on its database, the user is told and no folder is made', async () => {
  const [{ url }, output] = [await redisWith(), fresh()];
  await workerFor(`${url}/1`);
  for (const [redis, words] of [
    [`redis://127.0.0.1:${await freePort()}`, 'Cannot use Redis'],
    [url, 'No worker'],
  ]) {
    await expect(runOnCluster(query, { redis, output })).rejects.toMatchObject({
      code: 'CLUSTER_UNAVAILABLE',
      message: expect.stringContaining(words) as string,
    });
  }
  expect(existsSync(output)).toBe(false);
});

test('a password works, and no message shows one', async () => {
  const [{ port }, output] = [
    await redisWith((port) => ['--port', port, '--requirepass', 'se/same']),
    fresh(),
  ];
  const urlWith = (password: string): string => `redis://:${password}@127.0.0.1:${port}`;
  const worker = await workerFor(urlWith('se%2Fsame'));
  expect((await runOnCluster(query, { redis: urlWith('se%2Fsame'), output })).rows).toBe(20_000);
  expect(worker.output()).not.toContain('same');
  const wrong = urlWith('hunter2');
  for (const [redis, code] of [
    [wrong, 'CLUSTER_UNAVAILABLE'],
    [urlWith('1/hunter2'), 'INVALID_ARGUMENT'],
    [urlWith('%hunter2'), 'INVALID_ARGUMENT'],
  ]) {
    const error = await runOnCluster(query, { redis, output: fresh() }).catch((cause: unknown) => cause);
    expect(error).toMatchObject({ code });
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
  }
  for (const [args, exit] of [
    [['worker', '--redis', wrong, '--root', root], 1],
    [['worker', '--redis', wrong, '--root', root, wrong], 2],
    [['convert', input, output, `--clustr=${wrong}`], 2],
    [['convert', input, output, wrong], 2],
    [['convert', input, output, '--threads', wrong], 2],
  ] as [string[], number][]) {
    const command = strida(args);
    expect(await command.ended).toBe(exit);
    expect(command.output()).not.toContain('hunter2');
  }
});

test('TLS works, with a certificate that the machine trusts', async ({ skip }) => {
  const [key, certificate, output] = [fresh('key.pem'), fresh('certificate.pem'), fresh()];
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  skip(
    spawnSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate]).status !== 0,
    'openssl is missing',
  );
  const files = ['--tls-cert-file', certificate, '--tls-key-file', key, '--tls-auth-clients', 'no'];
  const { port } = await redisWith((port) => ['--port', '0', '--tls-port', port, ...files]);
  const [redis, env] = [`rediss://127.0.0.1:${port}`, { NODE_EXTRA_CA_CERTS: certificate }];
  await workerFor(redis, env);
  await expect(runOnCluster(query, { redis, output })).rejects.toThrow(/self.signed/);
  expect(await strida(['convert', input, output, '--cluster', redis], env).ended).toBe(0);
  await expectLocalResult(query, output);
});
