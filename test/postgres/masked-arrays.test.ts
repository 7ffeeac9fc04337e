import { Table } from 'strida';
import * as nd from 'strida/array';
import { loadPostgres } from 'strida/postgres';
import { expect } from 'vitest';
import { test, useDatabase } from './database.ts';

const db = useDatabase();

test('the zeros of an integer array reach PostgreSQL as nulls in an integer column', async () => {
  const counts = nd.array([3, 0, 5], { dtype: 'i4' });
  await loadPostgres(Table.fromColumns({ n: nd.ma.maskedEqual(counts, 0) }), {
    client: db.client,
    table: 't',
  });
  expect(await db.rows('SELECT n, pg_typeof(n) FROM t ORDER BY n')).toEqual([
    ['3', 'integer'],
    ['5', 'integer'],
    [null, 'integer'],
  ]);
});
