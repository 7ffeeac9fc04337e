import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, test } from 'vitest';
import { findPostgres, startPostgres } from '../../scripts/postgres-server.js';
import { hasRedis, startRedis } from '../../scripts/redis-server.js';
import { examplesOf, PAGES } from './pages.ts';
import { Reader, readersFolder } from './reader.ts';

// These are about working on strida: they show benchmark commands and parts of its source.
const FOR_MAINTAINERS = ['docs/architecture.md', 'docs/benchmarks.md'];
const pages = PAGES.filter((page) => !FOR_MAINTAINERS.includes(page));

const canUsePostgres = findPostgres() || process.env.STRIDA_REQUIRE_POSTGRES;
const canUseRedis = hasRedis() || process.env.STRIDA_REQUIRE_REDIS;
// What the examples that append expect to find.
const TABLES = `CREATE SCHEMA sales;
  CREATE TABLE sales.orders (id integer, item text, qty integer, price numeric(8, 2), zip text, day date)`;

let postgres: Awaited<ReturnType<typeof startPostgres>> | undefined;
beforeAll(async () => {
  if (!canUsePostgres) return;
  postgres = await startPostgres(['fsync = off']);
  execFileSync(postgres.psql, ['-X', '-c', TABLES, postgres.url]);
});
afterAll(() => postgres?.stop());

test.concurrent.for(pages)('the examples in %s print what they show', async (page, context) => {
  const { expect, skip, onTestFinished } = context;
  const examples = examplesOf(page);
  const uses = (pattern: RegExp) => examples.some(({ code }) => pattern.test(code));
  skip(uses(/postgres|strida load/) && !canUsePostgres, 'PostgreSQL is not installed');
  skip(uses(/redis/) && !canUseRedis, 'redis-server is not installed');
  expect(examples).not.toEqual([]);

  // A page's workers have a root of their own, so they must not get another page's jobs.
  const redis = uses(/redis/) ? await startRedis() : undefined;
  const reader = new Reader({ postgres, redis });
  onTestFinished(() => reader.leave().finally(redis?.stop));
  for (const example of examples) {
    const { status, output } = await reader.follow(example);
    const label = `${example.place}: ${example.code.split('\n')[0]}`;
    if (example.output !== undefined && !example.file) expect.soft(output, label).toBe(example.output);
    const showsFailure = /^strida: (?!warning)/m.test(example.output ?? '');
    expect.soft(status !== 0, `${label} printed:\n${output}`).toBe(showsFailure);
  }
});

test('the examples in TypeScript pass a strict check against the built types', ({
  expect,
  onTestFinished,
}) => {
  const folder = readersFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const typed = pages.flatMap(examplesOf).filter(({ language }) => language === 'ts');
  const files = typed.map(({ place, code }) => {
    const file = join(folder, `${place.replace(/\W/g, '-')}.mts`);
    writeFileSync(file, code);
    return file;
  });
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
    typeRoots: [join(folder, 'node_modules/@types')],
  };
  const program = ts.createProgram(files, options);
  const own = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const faults = own.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  expect(files).not.toEqual([]);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});
