import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readParquet, type Query } from 'strida';
import { afterAll, test as anyTest, expect } from 'vitest';
import { hasRedis } from '../../scripts/redis-server.js';

export const isSkipped = !hasRedis() && !process.env.STRIDA_REQUIRE_REDIS;
if (isSkipped)
  process.stderr.write('redis-server is not installed, so the tests of the cluster are skipped.\n');

export const test = anyTest.skipIf(isSkipped);

/** A folder for one test file. */
export function useFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'strida-cluster-')));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  let count = 0;
  const fresh = (name = 'out'): string => join(root, `${count++}-${name}`);
  function file(content: string | Uint8Array, name = 'in.csv'): string {
    const path = fresh(name);
    writeFileSync(path, content);
    return path;
  }
  return { root, fresh, file };
}

/** Prices are quarters, so their sums are exact in any order. */
export function orders(rows: number, first = 0): string {
  const line = (id: number): string =>
    `${id},shop ${(id * 7) % 13},${id % 11 === 0 ? '' : id % 50},${(id % 97) / 4},2024-03-${10 + (id % 19)}\n`;
  return `id,shop,qty,price,day\n${Array.from({ length: rows }, (_, row) => line(first + row)).join('')}`;
}

export function partsIn(output: string): string[] {
  const names = existsSync(output) ? readdirSync(output) : [];
  return names
    .filter((name) => name.endsWith('.parquet'))
    .sort()
    .map((name) => join(output, name));
}

export async function expectLocalResult(query: Query, output: string): Promise<void> {
  const [local, parts] = [await query.collect(), await readParquet(partsIn(output))];
  expect(Object.entries(parts.schema)).toEqual(Object.entries(local.schema));
  expect(parts.toRows()).toEqual(local.toRows());
  expect(readdirSync(output)).toContain('_SUCCESS');
  expect(readdirSync(output)).not.toContain('_strida');
}

export const until = (holds: () => unknown): Promise<void> =>
  expect.poll(holds, { interval: 5, timeout: 60_000 }).toBeTruthy();
