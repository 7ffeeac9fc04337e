// psql says how each of these settings must act.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { Table } from 'strida';
import { loadPostgres } from 'strida/postgres';
import { afterEach, expect, onTestFinished, vi } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { startPostgres } from '../../scripts/postgres-server.js';
import { test } from './database.ts';

const file = scratchFiles();
const row = Table.fromColumns({ n: [1] });
afterEach(() => vi.unstubAllEnvs());

function certificate(name: string): boolean {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=other -addext subjectAltName=DNS:other';
  const paths = ['-keyout', file(`${name}.key`), '-out', file(`${name}.crt`)];
  return spawnSync('openssl', [...request.split(' '), ...paths]).status === 0;
}

test.for([
  ['without TLS', 'off', 'host'],
  ['with TLS', 'on', 'host'],
  ['that insists on TLS', 'on', 'hostssl'],
])('sslmode acts as in psql, on a server %s', async ([, ssl, access], { skip }) => {
  skip(!['server', 'stranger'].every(certificate), 'openssl is missing');
  const files = Object.fromEntries(
    ['server.key', 'server.crt'].map((name) => [name, readFileSync(file(name))]),
  );
  const rules = `${access} all all 127.0.0.1/32 scram-sha-256\n`;
  const server = await startPostgres(['fsync = off', `ssl = ${ssl}`], { ...files, 'pg_hba.conf': rules });
  onTestFinished(server.stop);
  vi.stubEnv('HOME', dirname(file('any')));
  const psql = (url: string, sql: string) =>
    spawnSync(server.psql, ['-XqAt', '-c', sql, url], { encoding: 'utf8' }).stdout.trim();
  const USES_TLS = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
  psql(
    server.url,
    `CREATE FUNCTION tls() RETURNS boolean LANGUAGE sql AS '${USES_TLS}'; CREATE TABLE t (n int, ssl boolean DEFAULT tls())`,
  );

  const seen = new Set<string>();
  async function expectAsInPsql(query: string) {
    const connectionString = server.url + query;
    const found = await loadPostgres(row, { connectionString, table: 't', mode: 'append' }).then(
      () => psql(`${server.url}?sslmode=prefer`, 'DELETE FROM t RETURNING ssl'),
      ({ code }) => code,
    );
    expect([query, found]).toEqual([query, psql(connectionString, USES_TLS) || 'CONNECTION_FAILED']);
    seen.add(found);
  }
  await expectAsInPsql('');
  for (const mode of ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'])
    for (const root of ['', 'server', 'stranger'])
      await expectAsInPsql(
        `?application_name=a&sslmode=${mode}${root && `&sslrootcert=${file(`${root}.crt`)}`}`,
      );
  vi.stubEnv('PGSSLMODE', 'require');
  for (const query of ['', '?sslmode=disable']) await expectAsInPsql(query);
  expect([...seen]).toEqual(expect.arrayContaining([ssl === 'on' ? 't' : 'f', 'CONNECTION_FAILED']));
});

test('connect_timeout ends the wait for a server that says nothing', async () => {
  const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  const url = `postgres://user@127.0.0.1:${silent.address().port}/db`;
  const load = (query: string) =>
    loadPostgres(row, { connectionString: url + query, table: 't', signal: AbortSignal.timeout(30_000) });
  await expect(load('?connect_timeout=1')).rejects.toMatchObject({
    code: 'CONNECTION_FAILED',
    message: expect.stringContaining('timeout'),
  });
  for (const query of ['?connect_timeout=soon', '?sslmode=required'])
    await expect(load(query)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});
