// concat, limit with an offset, batches of a size, and arrays as new columns.
import { readFileSync } from 'node:fs';
import { col, readCsv, scanCsv, scanNdjson, scanParquet, Table, writeCsv, writeParquet } from 'strida';
import * as nd from 'strida/array';
import { describe, expect, test } from 'vitest';
import { failure, scratchFiles } from '../reading.ts';

const file = scratchFiles();
const range = (length) => Array.from({ length }, (_, index) => index);
const values = async (query, name = 'n') => (await query.collect()).column(name).toArray();
const csv = (text, options = {}) => scanCsv(Buffer.from(text), { delimiter: ',', header: true, ...options });
async function all(tables) {
  const list: Table[] = [];
  for await (const table of tables) list.push(table);
  return list;
}

const numbers = range(150_000);
const long = file('long.csv', `n\n${numbers.join('\n')}\n`);
const table = Table.fromColumns({ n: numbers });

describe('concat', () => {
  test('gives the rows of each in turn, matched by name, and keeps the notes', async () => {
    const bad = csv('b,a\nx,2\n,,,7\n', { onBadRow: 'skip' });
    const query = Table.fromColumns({ a: [1], b: [null] }).concat(bad, csv('a,b\n'), csv('a,b\n,y\n'));
    const result = await query.collect();
    expect(result.toRows()).toEqual([
      { a: 1, b: null },
      { a: 2, b: 'x' },
      { a: null, b: 'y' },
    ]);
    expect([result.schema, result.rejects.column('line').toArray()]).toEqual([
      { a: 'int32', b: 'string' },
      [3],
    ]);
  });

  test('takes one scan twice, in any format, and a great many', async () => {
    await writeParquet(table.head(2), file('two.parquet'));
    for (const query of [
      csv('n\n0\n1\n'),
      scanNdjson(Buffer.from('{"n":0}\n{"n":1}\n')),
      scanParquet(file('two.parquet')),
    ])
      expect(await values(query.concat(query).filter(col('n').gt(0)))).toEqual([1, 1]);
    const rows = range(700).map((row) => table.slice(row, row + 1));
    expect(await values(rows[0].concat(...rows.slice(1)))).toEqual(range(700));
  });

  test('goes by the types that whole files have', async () => {
    const late = scanCsv(file('late.csv', `${readFileSync(long)}0.5\n`));
    const half = Table.fromColumns({ n: [1.5] });
    expect((await values(half.concat(late))).slice(-2)).toEqual([149_999, 0.5]);
    const streamed = Table.concat(await all(half.concat(late.sort('n')).batches()));
    expect(streamed.head(3).column('n').toArray()).toEqual([1.5, 0, 0.5]);
    expect((await failure(all(table.concat(late).batches()))).message).toContain(
      'int32 in table 0 but float64 in table 1',
    );
  });

  test('names the table that has other columns', async () => {
    const error = await failure(table.concat(table, table.rename({ n: 'm' })).collect());
    expect([error.code, error.message]).toEqual([
      'SCHEMA_MISMATCH',
      expect.stringContaining('not in table 2'),
    ]);
  });
});

describe('limit with an offset', () => {
  test.each([
    [3, 0],
    [3, 65_535],
    [70_000, 70_000],
    [5, 149_998],
    [5, 200_000],
    [2_000_000, 7],
    [0, 4],
  ])('takes %i rows after %i', async (count, offset) => {
    const expected = numbers.slice(offset, offset + count);
    expect(await values(table.limit(count, { offset }))).toEqual(expected);
    expect(await values(scanCsv(long, { chunkBytes: 100_000 }).limit(count, { offset }))).toEqual(expected);
    const sorted = scanCsv(long).sort('n', { descending: true }).limit(count, { offset });
    expect(await values(sorted)).toEqual(numbers.toReversed().slice(offset, offset + count));
  });

  test('adds up with another, and stops before a later bad row', async () => {
    const query = csv('n\n0\n1\n2\n3\n4,4\n').limit(9, { offset: 1 }).limit(2, { offset: 1n });
    expect(await values(query)).toEqual([2, 3]);
  });

  test('is in the plan only if it is given', () => {
    expect(Object.keys(table.limit(1, { offset: 0 }).toJSON() as object)).toEqual(['op', 'count', 'input']);
    expect(table.limit(1, { offset: 2 }).explain()).toMatch(/limit 1 after 2$/);
    expect(() => table.limit(1, { offset: -1 })).toThrow('offset must be a whole number');
  });
});

describe('batches', () => {
  test.each([
    [50_000, [50_000, 50_000, 50_000]],
    [70_001, [70_001, 70_001, 9998]],
    [1e6, [150_000]],
  ])('of %i rows have just so many', async (size, sizes) => {
    const tables = await all(scanCsv(long, { chunkBytes: 100_000 }).batches({ size }));
    expect(tables.map(({ numRows }) => numRows)).toEqual(sizes);
    expect(Table.concat(tables).column('n').toArray()).toEqual(numbers);
  });

  test.each([
    [100, 0],
    [undefined, 0],
    [100, 1e9],
  ])('of %s rows from %i on have each note once', async (size, least) => {
    const lines = range(1000).map((n) => (n % 100 === 99 ? `${n},extra` : n));
    const query = csv(`n\n${lines.join('\n')}\n`, { onBadRow: 'skip', chunkBytes: 512 })
      .validate({ rule: col('n').mod(100).ne(50) }, { onBadRow: 'skip' })
      .filter(col('n').ge(least));
    const tables = await all(query.batches({ size }));
    const { rejects, warnings } = Table.concat(tables);
    expect(await values(rejects.sort('line'), 'line')).toEqual(
      range(10).flatMap((k) => [100 * k + 52, 100 * k + 101]),
    );
    expect(warnings).toEqual((await query.collect()).warnings);
    expect(tables[0].rejects.numRows < 20).toBe(least === 0);
  });

  test('of no rows and no notes are none', async () => {
    expect(await all(table.limit(0).batches({ size: 5 }))).toEqual([]);
  });
});

describe('arrays in withColumns', () => {
  test('come in every kind, beside expressions that see the old columns', async () => {
    const three = Table.concat([table.head(1), table.slice(1, 3)]);
    const result = await three
      .withColumns({
        n: ['a', null, 'é'],
        old: col('n'),
        typed: Int8Array.of(1, 2, 3),
        strided: nd.arange(0, 6, 1, { dtype: 'f4' }).slice('::2'),
        column: table.slice(65_535, 65_538).column('n'),
      })
      .collect();
    expect(Object.entries(result.schema).join(' ')).toBe(
      'n,string old,int32 typed,int8 strided,float32 column,int32',
    );
    expect(result.toRows().map(Object.values)).toEqual([
      ['a', 0, 1, 0, 65_535],
      [null, 1, 2, 2, 65_536],
      ['é', 2, 3, 4, 65_537],
    ]);
  });

  test("line up with a table whose batches end elsewhere, and keep its rows' lines", async () => {
    const flags = numbers.map((n) => (n % 7 === 0 ? null : n !== 100_000));
    const query = (await readCsv(long, { chunkBytes: 99_999 })).withColumns({ flag: flags });
    expect(await values(query, 'flag')).toEqual(flags);
    expect((await failure(query.validate({ flagged: col('flag').fillNull(true) }).collect())).line).toBe(
      100_002,
    );
  });

  test('need a table, of their length', () => {
    expect(() => table.withColumns({ m: [1] })).toThrow('"m" has 1 row but the table has 150000');
    expect(() => table.head(2).withColumns({ m: nd.ones([2, 1]) })).toThrow('one axis');
    expect(() => table.limit(1).withColumns({ m: [1] } as never)).toThrow('Collect it first');
  });
});

describe('values from JavaScript', () => {
  test('fromColumns takes back what toTypedArray gave', async () => {
    const read = await csv(
      'd,t,z,b\n1969-12-31,2024-03-31 07:05:09.000001,2024-03-31T07:05:09Z,true\n',
    ).collect();
    const arrays = Object.fromEntries(
      read.columnNames.map((name) => [name, read.column(name).toTypedArray()]),
    );
    await writeCsv(Table.fromColumns(arrays, { schema: read.schema }), file('back.csv'));
    expect(readFileSync(file('back.csv'), 'utf8')).toBe(
      'd,t,z,b\n1969-12-31,2024-03-31T07:05:09.000001,2024-03-31T07:05:09Z,true\n',
    );
    expect(() => Table.fromColumns({ b: Uint8Array.of(1, 2) }, { schema: { b: 'bool' } })).toThrow(
      'row 1 holds 2',
    );
  });

  test('whole numbers past int32 stay numbers, and are written without a point', async () => {
    const at = [1, 1_700_000_000_000];
    const built = Table.fromColumns(
      { at, typed: Float64Array.from(at), given: at },
      { schema: { given: 'float64' } },
    );
    expect(built.column('at').toArray()).toEqual(at);
    const kept = await built.concat(built).unique('typed').sort('at').collect();
    await writeCsv(Table.concat([kept, built.head(0)]).rename({ at: 'ms' }), file('whole.csv'));
    expect(readFileSync(file('whole.csv'), 'utf8')).toBe(
      'ms,typed,given\n1,1.0,1.0\n1700000000000,1700000000000.0,1700000000000.0\n',
    );
  });
});
