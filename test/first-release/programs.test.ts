// Programs that were written against the first release, a6d26a5. To change one is to break a user's.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../../scripts/postgres-server.js';
import { startRedis } from '../../scripts/redis-server.js';
import { test as redisTest } from '../cluster/setup.ts';
import { readersFolder } from '../manual/reader.ts';
import { test as postgresTest } from '../postgres/database.ts';

/** A program checks its own results, and fails if one is wrong. */
async function expectToWork(name: string, args: string[] = [], variables = {}) {
  const cwd = readersFolder();
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(new URL('programs', import.meta.url), cwd, { recursive: true });
  cpSync(join(cwd, `${name}.js`), join(cwd, 'program.mjs'));
  const PATH = join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
  const options = { cwd, env: { ...process.env, ...variables, PATH, COLUMNS: '' } };
  const ended = promisify(execFile)(process.execPath, ['program.mjs', ...args], options);
  await expect(ended).resolves.toEqual({ stdout: '', stderr: '' });
}

test.each(['tables', 'arrays', 'comlink', 'commands'])('the program of %s works', (name) =>
  expectToWork(name),
);

postgresTest('the program that loads PostgreSQL works', async () => {
  const server = await startPostgres(['fsync = off']);
  onTestFinished(server.stop);
  await expectToWork('postgres', [server.url], server.env);
});

redisTest('the program that runs a cluster works', async () => {
  const server = await startRedis();
  onTestFinished(server.stop);
  await expectToWork('cluster', [server.url]);
});

test('every public name is still there', () => {
  const linesOf = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8').split('\n');
  // public-names.test.ts holds this list to the built types.
  const today = new Set(linesOf('../public-names.txt'));
  expect(linesOf('fixtures/public-names.txt').filter((line) => !today.has(line))).toEqual([]);
});
