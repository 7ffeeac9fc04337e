import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import pg from 'pg';
import { scanCsv, Table } from 'strida';
import { loadPostgres } from 'strida/postgres';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { freePort } from '../../scripts/postgres-server.js';
import { test, useDatabase } from './database.ts';

const db = useDatabase();
const file = scratchFiles();
const root = fileURLToPath(new URL('../..', import.meta.url));
const CLI = join(root, 'dist/cli.js');
const TEXT = `id,note\n${Array.from({ length: 200_000 }, (_, row) => `${row},note ${row}\n`).join('')}`;
const [good, ragged] = [file('good.csv', TEXT), file('ragged.csv', `${TEXT}1,2,3\n`)];
const scan = (path) => scanCsv(path, { chunkBytes: 65536 });
const ids = (...id) => Table.fromColumns({ id }, { schema: { id: 'int32' } });

const until = (sql) =>
  vi.waitFor(async () => expect(await db.rows(sql)).toEqual([['t']]), { timeout: 60_000, interval: 10 });
const OTHERS = `FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`;
const rowsArrive = () => until('SELECT sum(tuples_processed) > 0 FROM pg_stat_progress_copy');

async function newClient(options = {}) {
  const client = new pg.Client({ connectionString: db.server.url, ...options });
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** A way to the server that passes on the first megabyte and then stalls, so that a load is caught half done. */
async function stallingRelay() {
  const sockets = [];
  const relay = createServer((near) => {
    const far = connect(Number(db.server.env.PGPORT), '127.0.0.1');
    near.on('data', (bytes) => near.bytesRead < 1e6 && far.write(bytes));
    far.pipe(near);
    for (const socket of [near, far])
      socket.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.destroy()));
    sockets.push(near);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => (cut(), void relay.close()));
  return { url: db.server.url.replace(/:\d+\//, `:${relay.address().port}/`), cut };
}

describe.each(['create', 'append', 'replace'])('%s leaves the database as it was', (mode) => {
  const table = mode === 'create' ? 'fresh' : 'old';
  const load = (path, options) =>
    loadPostgres(scan(path), { connectionString: db.server.url, table, mode, threads: 2, ...options });
  const failureOf = (loading) => loading.catch((error) => error);

  async function expectNoChange(attempt) {
    await db.client.query(`CREATE TABLE old AS SELECT 1 AS id, 'kept' AS note`);
    await attempt();
    await until(`SELECT count(*) = 0 ${OTHERS}`);
    expect(await db.rows(`SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace`)).toEqual(
      [['old']],
    );
    expect(await db.rows('TABLE old')).toEqual([['1', 'kept']]);
  }

  test('after bad data', () =>
    expectNoChange(() =>
      expect(load(ragged, {})).rejects.toMatchObject({ code: 'RAGGED_ROW', line: 200_002 }),
    ));

  test('after an abort', () =>
    expectNoChange(async () => {
      const controller = new AbortController();
      const onProgress = ({ done, total }) => done > total / 2 && controller.abort('enough');
      await expect(load(good, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    }));

  test('after an abort on a stalled connection', () =>
    expectNoChange(async () => {
      const controller = new AbortController();
      const failure = failureOf(
        load(good, { connectionString: (await stallingRelay()).url, signal: controller.signal }),
      );
      await rowsArrive();
      controller.abort('enough');
      expect(await failure).toBe('enough');
    }));

  test.each(['the network', 'the server'])('after %s ends the connection', (cause) =>
    expectNoChange(async () => {
      const relay = await stallingRelay();
      const failure = failureOf(load(good, { connectionString: relay.url }));
      await rowsArrive();
      if (cause === 'the network') relay.cut();
      else await db.rows(`SELECT pg_terminate_backend(pid) ${OTHERS}`);
      expect(await failure).toMatchObject({ code: 'CONNECTION_FAILED' });
    }),
  );

  test('after the process is killed', () =>
    expectNoChange(async () => {
      const { url } = await stallingRelay();
      const child = spawn(process.execPath, [
        CLI,
        'load',
        good,
        '--db',
        url,
        '--table',
        table,
        '--mode',
        mode,
      ]);
      await rowsArrive().finally(() => child.kill('SIGKILL'));
      expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
    }));
});

test("a caller's transaction keeps its work after a failed load, and decides a good one", async () => {
  const client = await newClient();
  await client.query('BEGIN; CREATE TABLE t (id integer PRIMARY KEY, note text); INSERT INTO t VALUES (-1)');
  const options = { client, table: 't', mode: 'append' };
  await expect(loadPostgres(ids(1, -1), options)).rejects.toThrow('row 1 (');
  await expect(loadPostgres(scan(ragged), options)).rejects.toMatchObject({ code: 'RAGGED_ROW' });
  await loadPostgres(ids(2), options);
  expect((await client.query('SELECT id FROM t')).rows).toEqual([{ id: -1 }, { id: 2 }]);
  await client.query('ROLLBACK');
  expect(await db.rows(`SELECT to_regclass('t')`)).toEqual([[null]]);
});

test("a caller's client outside a transaction is committed, and left outside one", async () => {
  const client = await newClient();
  await loadPostgres(ids(1), { client, table: 't' });
  await db.client.query('ALTER TABLE t ADD UNIQUE (id) DEFERRABLE INITIALLY DEFERRED');
  await expect(loadPostgres(ids(1), { client, table: 't', mode: 'append' })).rejects.toThrow('Key (id)=(1)');
  await client.query('INSERT INTO t VALUES (2)');
  expect([await db.rows('TABLE t'), client.listenerCount('error')]).toEqual([[['1'], ['2']], 0]);
});

test("an abort ends a wait for a lock, and leaves the caller's client usable", async () => {
  const [holder, client] = [await newClient(), await newClient()];
  await db.client.query('CREATE TABLE t (id integer)');
  await holder.query('BEGIN; LOCK t');
  const controller = new AbortController();
  const failure = loadPostgres(ids(1), {
    client,
    table: 't',
    mode: 'replace',
    signal: controller.signal,
  }).catch((reason) => reason);
  await until('SELECT count(*) = 1 FROM pg_locks WHERE NOT granted');
  await expect(loadPostgres(ids(1), { client, table: 'u' })).rejects.toThrow('busy');
  controller.abort('enough');
  expect([await failure, (await client.query('SELECT 1 AS one')).rows]).toEqual(['enough', [{ one: 1 }]]);
});

test('a pool lends a client and gets it back', async () => {
  const pool = new pg.Pool({ connectionString: db.server.url, max: 1 });
  onTestFinished(() => pool.end());
  await Promise.all(['a', 'b'].map((table) => loadPostgres(ids(1), { client: pool, table })));
  expect((await pool.query('TABLE a UNION ALL TABLE b')).rowCount).toBe(2);
});

test('no error holds the password', async () => {
  const { PGPORT: port } = db.server.env;
  const url = (password, at = port) => `postgres://strida:${password}@127.0.0.1:${at}/postgres`;
  for (const [options, code] of [
    [{ connectionString: url('hunter2') }, 'CONNECTION_FAILED'],
    [{ connectionString: url('hunter2', await freePort()) }, 'CONNECTION_FAILED'],
    [{ connectionString: url('hunter2', 'port') }, 'INVALID_ARGUMENT'],
    [{ connectionString: `postgres://127.0.0.1:${port}/hunter2@127.0.0.1/postgres` }, 'INVALID_ARGUMENT'],
    [{ client: url('hunter2') }, 'INVALID_ARGUMENT'],
    [{ client: new pg.Client(url('hunter2')) }, 'INVALID_ARGUMENT'],
  ]) {
    const error = await loadPostgres(ids(1), { table: 't', ...options }).catch((error) => error);
    expect(error.code).toBe(code);
    expect(inspect(error, { depth: 5 })).not.toContain('hunter2');
  }
});

const node = (args, input?) =>
  spawnSync(process.execPath, args, { input, encoding: 'utf8', env: { ...process.env, ...db.server.env } });

test('strida load reads stdin, takes the PG variables and exits by what went wrong', async () => {
  const run = (...flags) => node([CLI, 'load', '-', ...flags], 'id,qty\n1,4\n2,\n3,5\n');
  expect(run('--table', 't', '--where', 'id < 3')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(await db.rows('TABLE t')).toEqual([
    ['1', '4'],
    ['2', null],
  ]);
  expect(run('--table', 't')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^strida: .*already exists.*\n$/),
  });
  for (const mistake of [db.server.url, `--bd=${db.server.url}`]) {
    const { status, stderr } = run('--table', 't', mistake);
    expect([status, stderr.includes(db.server.env.PGPASSWORD)]).toEqual([2, false]);
  }
});

test('without pg, the entry loads and the call names the install command', () => {
  const copy = join(dirname(good), 'dist');
  cpSync(join(root, 'dist'), copy, { recursive: true });
  const script = `delete process.env.NODE_PATH; require('module')._initPaths();
    const table = require(process.argv[1] + '/index.cjs').Table.fromColumns({ id: [1] });
    require(process.argv[1] + '/postgres.cjs').loadPostgres(table, { table: 't' }).catch((error) => console.log(error.code + error.message))`;
  expect(node(['-e', script, copy]).stdout).toMatch(/^MISSING_DEPENDENCY.*npm install pg pg-copy-streams/);
});
