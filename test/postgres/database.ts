import pg from 'pg';
import { afterAll, beforeAll, beforeEach, test as anyTest } from 'vitest';
import { findPostgres, startPostgres } from '../../scripts/postgres-server.js';

const NO_SERVER = 'PostgreSQL is not installed, so the tests of loadPostgres are skipped.';
const isSkipped = !findPostgres() && !process.env.STRIDA_REQUIRE_POSTGRES;
if (isSkipped) process.stderr.write(`${NO_SERVER}\n`);

export const test = anyTest.skipIf(isSkipped);

/** A server for one test file, with an empty schema before each test. */
export function useDatabase() {
  const database = {
    server: undefined,
    client: undefined,
    /** Rows as lists of the server's own text. */
    async rows(text) {
      const types = { getTypeParser: () => String };
      return (await database.client.query({ text, types, rowMode: 'array' })).rows;
    },
  };
  if (isSkipped) return database;

  beforeAll(async () => {
    // Loads run under a zone and a date order that would show any dependence on them.
    database.server = await startPostgres([
      'fsync = off',
      "timezone = 'Asia/Kathmandu'",
      "datestyle = 'SQL, DMY'",
    ]);
    database.client = new pg.Client(database.server.url);
    await database.client.connect();
    await database.client.query("SET timezone = 'UTC'; SET datestyle = 'ISO'");
  });
  beforeEach(() => database.client.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public'));
  afterAll(async () => {
    await database.client?.end();
    database.server?.stop();
  });
  return database;
}
