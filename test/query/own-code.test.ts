// mapBatches and scanRows, from the build, since a module on a worker imports that.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  col,
  count,
  readParquet,
  scanCsv,
  scanRows,
  Table,
  writeCsv,
  writeParquet,
  type Schema,
} from 'strida';
import { runOnCluster } from 'strida/cluster';
import { describe, expect, test } from 'vitest';
import { failure, scratchFiles } from '../reading.ts';

const file = scratchFiles();
const ENTRY = JSON.stringify(new URL('../../dist/index.js', import.meta.url));
const range = (length) => Array.from({ length }, (_, index) => index);
const values = async (query, name, options?) => (await query.collect(options)).column(name).toArray();
const never = () => new Promise<never>(() => {});

const ROWS = 150_000;
// The last value makes the column float64, long after the scan has guessed int32.
const numbers = [...range(ROWS), 0.5];
const late = file('late.csv', `n,word\n${numbers.map((n) => `${n},w`).join('\n')}\n`);
const small = Table.fromColumns({ n: [1, 2, 3] });

let modules = 0;
const moduleOf = (code) =>
  pathToFileURL(file(`${modules++}.mjs`, `import * as strida from ${ENTRY}; export default ${code}`));
const functionOf = async (code) => (await import(moduleOf(code).href)).default;

describe.each([
  ['a function', functionOf],
  ['a module', moduleOf],
])('mapBatches with %s', (_, make) => {
  const DOUBLE = `(t) => t.withColumns({ twice: t.column('n').toArray().map((n) => 2 * n) })`;
  const schema = { n: 'float64', word: 'string', twice: 'float64' } as const;

  test.each([
    [1, schema],
    [3, schema],
    [3, undefined],
  ])('adds a column in order, on %i threads with the schema %j', async (threads, schema) => {
    const query = scanCsv(late).mapBatches(await make(DOUBLE), { schema });
    const out = file('doubled.parquet');
    await writeParquet(query.filter(col('twice').gt(0)), out, { threads });
    const table = await readParquet(out);
    expect(table.columnNames).toEqual(['n', 'word', 'twice']);
    expect(table.column('twice').toArray()).toEqual(numbers.slice(1).map((n) => 2 * n));
  });

  test('may be async, use verbs and change the number of rows', async () => {
    const code = await make(
      `async (t) => t.filter(strida.col('n').mod(50000).eq(1)).concat(t.head(0)).sort('n').collect()`,
    );
    expect(await values(scanCsv(late).mapBatches(code), 'n')).toEqual([1, 50_001, 100_001]);
  });

  test('sees only the settled types', async () => {
    const path = file('codes.csv', `code\n${range(ROWS).join('\n')}\nx\n`);
    const code = await make(
      `(t) => strida.Table.fromColumns({ code: t.column('code').toArray().map((c) => c.toUpperCase()) })`,
    );
    const query = scanCsv(path).mapBatches(code, { schema: { code: 'string' } });
    expect((await values(query, 'code')).slice(-2)).toEqual([String(ROWS - 1), 'X']);
  });

  test('fails the call with its own error, and leaves no file', async () => {
    const code = await make(`function refuse(t) {
      class Refusal extends Error { get name() { return 'Refusal'; } code = 'NO'; retry = () => {}; }
      if (t.column('n').get(0) > 0) throw new Refusal('Not this one.');
      return t;
    }`);
    const out = file('refused.csv');
    const before = readdirSync(dirname(out));
    const error = await failure(writeCsv(scanCsv(late).mapBatches(code), out));
    expect([error.name, error.code, error.message]).toEqual(['Refusal', 'NO', 'Not this one.']);
    expect(error.stack).toMatch(/refuse \(.*\.mjs/);
    expect(readdirSync(dirname(out))).toEqual(before);
  });

  test('is aborted while it waits', async () => {
    const query = small.mapBatches(await make('() => new Promise(() => setTimeout(() => {}, 3000))'));
    expect((await failure(query.collect({ signal: AbortSignal.timeout(50) }))).name).toBe('TimeoutError');
  });

  test.each([
    ['(t) => t', { n: 'int32', m: 'int32' }, 'SCHEMA_MISMATCH', '"m" is in the schema but not in a table'],
    ['(t) => t.withColumns({ m: 1 })', { n: 'int32' }, 'SCHEMA_MISMATCH', '"m" is in a table'],
    ['(t) => t', { n: 'string' }, 'SCHEMA_MISMATCH', 'Column "n" is string but row 0 holds 1'],
    ['() => {}', undefined, 'INVALID_ARGUMENT', 'must return a table or a query, not undefined'],
  ])('refuses the result of %s under %j', async (code, schema, errorCode, words) => {
    const error = await failure(small.mapBatches(await make(code), { schema: schema as Schema }).collect());
    expect([error.code, error.message]).toEqual([errorCode, expect.stringContaining(words)]);
  });

  test('gives the columns even of no rows', async () => {
    const none = small.filter(col('n').gt(9));
    const added = none.mapBatches(await make(`(t) => t.withColumns({ m: new Int8Array(t.numRows), o: [] })`));
    expect((await added.filter(col('o').gt(1)).collect()).schema).toEqual({
      n: 'int32',
      m: 'int8',
      o: 'string',
    });
    const unused = await make('() => { throw new Error("called"); }');
    expect((await none.mapBatches(unused, { schema: { d: 'date' } }).collect()).schema).toEqual({
      d: 'date',
    });
  });

  test('keeps the notes of the scan and of the results', async () => {
    const code = await make(`(t) => t.validate({ small: strida.col('a').lt(5) }, { onBadRow: 'skip' })`);
    const query = scanCsv(Buffer.from('a,b\n1,2\n3,4,5\n6,7\n'), {
      onBadRow: 'skip',
      delimiter: ',',
      header: true,
    });
    const { rejects, warnings } = await query
      .mapBatches(code, { schema: { a: 'int32', b: 'int32' } })
      .collect();
    expect(rejects.column('reason').toArray().sort()).toEqual(
      [expect.stringContaining('cells'), expect.stringContaining('small')].sort(),
    );
    expect(warnings.map(({ code }) => code)).toEqual(['SKIPPED_BAD_ROWS', 'SKIPPED_BAD_ROWS']);
  });

  test('is refused by a cluster, after a grouping too', async () => {
    const code = await make('(t) => t');
    for (const query of [scanCsv(late), scanCsv(late).agg({ n: count() })]) {
      const run = runOnCluster(query.mapBatches(code), {
        redis: 'redis://127.0.0.1:1',
        output: file('parts'),
      });
      expect(await failure(run)).toMatchObject({
        code: 'UNSUPPORTED_PLAN',
        message: expect.stringContaining('mapBatches'),
      });
    }
    expect(existsSync(file('parts'))).toBe(false);
  });
});

describe('a function', () => {
  const days = ['3/4/2024', '25/4/2024'];
  const dated = Table.concat([
    ...Array(3).fill(Table.fromColumns({ day: Array(40_000).fill(days[0]) })),
    Table.fromColumns({ day: [days[1]] }),
  ]);

  test.each([
    ['a late type', (map) => map(scanCsv(late)), numbers.length],
    ["another source's late type", (map) => scanCsv(late).join(map(small), { on: 'n' }), 3],
    ['an order of dates before it', (map) => map(dated.cast({ day: 'date' })), dated.numRows],
    ['an order of dates after it', (map) => map(dated).cast({ day: 'date' }), dated.numRows],
  ])('sees each row once in spite of %s', async (_, plan, rows) => {
    let seen = 0;
    const result = await plan((data) =>
      data.mapBatches((batch) => ((seen += batch.numRows), batch)),
    ).collect();
    expect([seen, result.numRows]).toEqual([rows, rows]);
    if (result.schema.day) expect(result.row(0).day).toEqual(new Date('2024-04-03'));
  });

  test('throws the very error', async () => {
    const error = await failure(import('node:fs/promises').then((fs) => fs.readFile(file('absent'))));
    expect(
      await failure(
        writeParquet(
          small.mapBatches(() => Promise.reject(error)),
          file('none.parquet'),
        ),
      ),
    ).toBe(error);
  });

  test('must keep the types of its first rows, but for whole numbers among floats', async () => {
    const giving = (...cells) =>
      dated.mapBatches(() =>
        Table.fromRows(
          cells
            .splice(0, 1)
            .filter(Boolean)
            .map((x) => ({ x })),
        ),
      );
    expect(await values(giving(0, 2), 'x')).toEqual([2]);
    expect(await values(giving(0.5, 2), 'x')).toEqual([0.5, 2]);
    expect((await failure(giving(2, 0.5).collect())).message).toMatch(
      /its first table.*"x" is int32 but row 0 holds 0.5.*schema/,
    );
  });

  test('is not called after a limit has its rows', async () => {
    let calls = 0;
    const rows = Table.concat(Array(20).fill(dated)).mapBatches((batch) => (calls++, batch));
    expect([(await rows.limit(2).collect()).numRows, calls]).toEqual([2, 1]);
  });
});

describe('scanRows', () => {
  /** Endless, and with one object for all its rows. */
  function counter(kind) {
    const state = { pulled: 0, isClosed: false };
    function* rows() {
      try {
        for (const row = { n: 0 }; ; row.n = ++state.pulled) yield row;
      } finally {
        state.isClosed = true;
      }
    }
    async function* slowly() {
      yield* rows();
    }
    return Object.assign(state, { rows: kind === 'sync' ? rows() : slowly() });
  }
  function* after(count, ...last) {
    for (let n = 0; n < count; n++) yield { n };
    yield* last;
  }

  describe.each(['sync', 'async'])('over a %s iterator', (kind) => {
    test('pulls no more than a limit needs, and closes it', async () => {
      const source = counter(kind);
      expect(
        await values(scanRows(source.rows, { schema: { n: 'int16' } }).limit(2, { offset: 1 }), 'n'),
      ).toEqual([1, 2]);
      expect(source).toMatchObject({ pulled: 2, isClosed: true });
    });

    test('waits for a slow reader, and closes when that leaves', async () => {
      const source = counter(kind);
      for await (const batch of scanRows(source.rows)
        .filter(col('n').ge(0))
        .batches({ size: 3, threads: 2 })) {
        expect(batch.column('n').toArray()).toEqual([0, 1, 2]);
        await setTimeout(300);
        break;
      }
      expect(source.pulled).toBeLessThan(400_000);
      expect(source.isClosed).toBe(true);
    });

    test('closes it on an abort and on an error', async () => {
      const [aborted, failed] = [counter(kind), counter(kind)];
      const counting = scanRows(aborted.rows)
        .agg({ n: count() })
        .collect({ signal: AbortSignal.timeout(200) });
      expect((await failure(counting)).name).toBe('TimeoutError');
      const error = await failure(scanRows(failed.rows).cast({ n: 'int16' }).collect());
      expect(error.message).toContain('row 32768');
      expect([aborted.isClosed, failed.isClosed]).toEqual([true, true]);
    });
  });

  test('an iterator that never answers does not hold up an abort', async () => {
    const rows = { [Symbol.asyncIterator]: () => ({ next: never, return: never }) };
    expect((await failure(scanRows(rows).collect({ signal: AbortSignal.timeout(20) }))).name).toBe(
      'TimeoutError',
    );
  });

  test("the iterator's own error comes through, and leaves no file", async () => {
    const error = new RangeError('The cursor is gone.');
    function* rows() {
      yield* after(20_000);
      throw error;
    }
    expect(await failure(writeCsv(scanRows(rows()), file('cursor.csv')))).toBe(error);
    expect(existsSync(file('cursor.csv'))).toBe(false);
  });

  test.each([
    [{ n: 1.5 }, 'TYPE_MISMATCH', 'Column "n" is int32 but row 50000 holds 1.5'],
    [{ n: 1, m: 'x' }, 'SCHEMA_MISMATCH', 'Row 50000 holds "x" under the new key "m"'],
    [7, 'INVALID_ARGUMENT', 'Row 50000 must be an object'],
  ])('a late %j is an error that names its row', async (row, code, words) => {
    const error = await failure(scanRows(after(50_000, row)).collect());
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  });

  test('the first rows, or all of an array, decide what the schema leaves open', async () => {
    const last = { n: 0.5, m: 'x' };
    expect((await scanRows([...after(50_000, last)]).collect()).schema).toEqual({
      n: 'float64',
      m: 'string',
    });
    const table = await scanRows(after(9, last), { schema: { d: 'date' } }).collect();
    expect(Object.entries(table.schema).join(' ')).toBe('n,float64 m,string d,date');
    expect((await scanRows([], { schema: { d: 'date' } }).collect()).schema).toEqual({ d: 'date' });
  });

  test('an iterator or a stream is scanned once, and an array as often as wanted', async () => {
    for (const rows of [after(2), Readable.from(after(2))]) {
      const query = scanRows(rows);
      expect(await values(query, 'n')).toEqual([0, 1]);
      expect((await failure(query.collect())).message).toContain('only once');
    }
    const query = scanRows([{ n: 1 }]);
    expect(await values(query.join(query, { on: 'n' }).concat(query), 'n')).toEqual([1, 1]);
  });

  test('whole numbers past int32 are written without a point', async () => {
    await writeCsv(scanRows(after(1, { n: 1_700_000_000_000 })), file('whole.csv'));
    expect(readFileSync(file('whole.csv'), 'utf8')).toBe('n\n0\n1700000000000\n');
  });
});

test('a table gives batches of a size too', async () => {
  const values: unknown[] = [];
  for await (const batch of Table.fromColumns({ n: [1, 2, 3] }).batches({ size: 2 }))
    values.push(batch.column('n').toArray());
  expect(values).toEqual([[1, 2], [3]]);
});

test('concat names the remedy for columns of different types', async () => {
  const both = Table.fromColumns({ n: [1] }).concat(Table.fromColumns({ n: [1.5] }) as never);
  await expect(both.collect()).rejects.toThrow('Cast one of them.');
});

test('a name in the schema is read from getters and inherited properties, but not from what every object has', async () => {
  class Order {
    own = 2;
    get a() {
      return this.own + 1;
    }
  }
  const rows = [new Order(), Object.create({ a: 5 }), {}];
  const absent = ['constructor', 'toString', '__proto__'];
  const schema = Object.fromEntries(['a', 'own', ...absent].map((name) => [name, 'int32'])) as Schema;
  for (const table of [
    Table.fromRows(rows, { schema }),
    await scanRows(rows, { schema }).collect(),
    await scanRows(rows.values(), { schema }).collect(),
  ]) {
    expect(table.column('a').toArray()).toEqual([3, 5, null]);
    for (const name of absent) expect(table.column(name).toArray()).toEqual([null, null, null]);
  }
});

test.each([
  ['absent.mjs', undefined, 'no such file'],
  ['broken.mjs', 'export default (', 'SyntaxError'],
  ['needy.mjs', "import './other.mjs';", 'other.mjs'],
])('the error for %s, which cannot be loaded, names the module', async (name, code, reason) => {
  const url = pathToFileURL(file(name, code));
  const error = await failure(small.mapBatches(url).collect());
  expect([error.name, error.code, error.cause instanceof Error]).toEqual([
    'StridaError',
    'WORKER_FAILED',
    true,
  ]);
  for (const words of [url.href, reason]) expect(error.message).toContain(words);
  expect(error.message).not.toContain('dist');
});
