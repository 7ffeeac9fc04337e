import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import pg from 'pg';
import { readCsv, scanCsv } from 'strida';
import { loadPostgres } from 'strida/postgres';

const [connectionString] = process.argv.slice(2);
const client = new pg.Client(connectionString);
await client.connect();
const table = 'public.orders';
async function expectRows(count) {
  const { rows } = await client.query('SELECT count(*)::int, min(zip), max(day)::text AS day FROM orders');
  assert.deepEqual(rows, [{ count, min: '02134', day: '2024-01-05' }]);
}

const { numRows, warnings, rejects } = await loadPostgres(scanCsv('orders.csv'), { connectionString, table });
assert.deepEqual([numRows, warnings, rejects.numRows], [4, [], 0]);
await loadPostgres(await readCsv('orders.csv'), { client, table, mode: 'append' });
await expectRows(8);
await loadPostgres(scanCsv('orders.csv'), { table, mode: 'replace' });
await expectRows(4);
const flags = ['--db', connectionString, '--table', table, '--mode', 'append'];
execFileSync('strida', ['load', 'orders.csv', 'orders.csv', ...flags]);
await expectRows(12);
await client.end();
