import { availableParallelism } from 'node:os';
import { scanCsv } from '@strida/formats';
import { configure } from '@strida/scheduler';
import { count, planOf } from '@strida/table';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { loadThreads } from '../src/load-threads.ts';

const scan = scanCsv('orders.csv');

beforeEach(() => configure({ threads: 256 }));
afterEach(() => configure({ threads: undefined }));

test.each(['localhost', '127.0.0.1', '::1', '/run/postgresql'])('a server at %s is left a core', (host) => {
  expect(loadThreads(planOf(scan.drop('id')), host)).toBe(Math.max(availableParallelism() - 1, 1));
});

test('a remote server, or a query with much to do, leaves the threads as they are', () => {
  expect(loadThreads(planOf(scan), 'localhost.example')).toBeUndefined();
  expect(loadThreads(planOf(scan.groupBy('id').agg({ n: count() }).drop('id')), 'localhost')).toBeUndefined();
});

test("a scan's own threads, and a lower configured number, are kept", () => {
  expect(loadThreads(planOf(scanCsv('orders.csv', { threads: 200 })), 'localhost')).toBe(200);
  configure({ threads: 1 });
  expect(loadThreads(planOf(scan), 'localhost')).toBe(1);
});
