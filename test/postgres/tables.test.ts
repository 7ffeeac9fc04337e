// Tables and clients that are out of the ordinary.
import { once } from 'node:events';
import { Socket } from 'node:net';
import { Duplex, PassThrough } from 'node:stream';
import pg from 'pg';
import { scanCsv, Table } from 'strida';
import { loadPostgres } from 'strida/postgres';
import { describe, expect, onTestFinished } from 'vitest';
import { test, useDatabase } from './database.ts';

const db = useDatabase();
const load = (data, options) => loadPostgres(data, { client: db.client, table: 't', ...options });
const scan = (text: string) => scanCsv(Buffer.from(text));

async function newClient(options = {}) {
  const client = new pg.Client({ connectionString: db.server.url, ...options });
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

test('a tunnel that holds on to bytes gets each row once', async () => {
  const [socket, outgoing] = [new Socket(), new PassThrough({ highWaterMark: 1e9 })];
  // It calls back at once, and sends what it was given only later.
  const tunnel = new Duplex({
    read() {},
    write: (bytes, _, done) => outgoing.write(bytes, done),
    final: (done) => void outgoing.end(done),
  });
  const stream = Object.assign(tunnel, {
    setNoDelay() {},
    connect: (port, host) => socket.connect(port, host, () => tunnel.emit('connect')),
  });
  outgoing.pipe(socket).on('data', (bytes) => tunnel.push(bytes));
  void once(socket, 'close').then(() => tunnel.destroy());
  const ids = Table.fromColumns({ id: Int32Array.from({ length: 3e6 }, (_, id) => id) });
  await load(ids, { client: await newClient({ stream: () => stream }), threads: 1 });
  expect(await db.rows('SELECT count(*), count(DISTINCT id) FROM t')).toEqual([['3000000', '3000000']]);
});

test.each([false, true])(
  'a client in LATIN1 stores the right text and stays so, in a transaction: %s',
  async (isInside) => {
    const client = await newClient();
    await client.query("SET client_encoding = 'LATIN1'");
    if (isInside) await client.query('BEGIN');
    for (const mode of ['create', 'append']) await load(scan('größe\né😀\n'), { client, mode });
    expect((await client.query('SHOW client_encoding')).rows).toEqual([{ client_encoding: 'LATIN1' }]);
    if (isInside) await client.query('COMMIT');
    expect(await db.rows('SELECT "größe" FROM t')).toEqual([['é😀'], ['é😀']]);
  },
);

test("numRows is the server's count, and a warning tells of rows that a trigger drops", async () => {
  await db.client.query(`CREATE TABLE t (n integer);
    CREATE FUNCTION odd() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF NEW.n % 2 = 0 THEN RETURN NULL; END IF; RETURN NEW; END $$;
    CREATE TRIGGER odd BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION odd()`);
  const summary = await load(scan('n\n1\n2\n3\n'), { mode: 'append' });
  expect(summary).toMatchObject({ numRows: 2, warnings: [{ code: 'ROWS_NOT_STORED' }] });
  expect(await load(scan('n\n5\n'), { mode: 'append' })).toMatchObject({ numRows: 1, warnings: [] });
});

describe('replace', () => {
  const PARTITIONED = `CREATE TABLE t (n integer, note text) PARTITION BY RANGE (n);
    CREATE TABLE low PARTITION OF t FOR VALUES FROM (0) TO (10);
    CREATE TABLE high PARTITION OF t FOR VALUES FROM (10) TO (20);
    INSERT INTO t VALUES (1), (11)`;
  const INHERITED = `CREATE TABLE t (n integer, note text); CREATE TABLE low () INHERITS (t); CREATE TABLE high () INHERITS (low);
    INSERT INTO low VALUES (1); INSERT INTO high VALUES (11)`;
  const placed = async () =>
    (await db.rows('SELECT tableoid::regclass, n, note FROM t ORDER BY n')).map(String);

  test.each([
    ['a partition', PARTITIONED, 'low', 'n,note\n2,1.50\n', ['low,2,1.50', 'high,11,']],
    ['a parent', PARTITIONED, 't', 'n\n2\n12\n', ['low,2,', 'high,12,']],
    ['a table that inherits', INHERITED, 'low', 'n\n2\n', ['low,2,', 'high,11,']],
  ])('of %s changes its rows and keeps the family', async (_, tables, table, text, expected) => {
    await db.client.query(tables);
    await load(scan(text), { table, mode: 'replace' });
    expect(await placed()).toEqual(expected);
  });

  test('of a partition with a row that belongs elsewhere changes nothing', async () => {
    await db.client.query(PARTITIONED);
    await expect(load(scan('n\n12\n'), { table: 'low', mode: 'replace' })).rejects.toMatchObject({
      code: 'DATABASE_ERROR',
    });
    expect(await placed()).toEqual(['low,1,', 'high,11,']);
  });
});
