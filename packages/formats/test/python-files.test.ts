// Files that pyarrow, pandas and Polars wrote, through fixtures/write-python-files.py.
import { expect, test } from 'vitest';
import { readArrow, readParquet, scanParquet } from '../../strida/src/index.ts';
import { fixture } from './fixtures.ts';

const read = (name: string, options = {}) =>
  (name.endsWith('.arrow') ? readArrow : readParquet)(fixture(name), options);

test.each([
  ['pyarrow-far-match.arrow', 13_400_000],
  ['pyarrow-far-match.parquet', 13_400_000],
  ['pyarrow-long-buffer.arrow', 35_000_000],
])('zstd gives the values of %s, whose end repeats its start', async (name, rows) => {
  const runs = Array.from({ length: 50 }, (_, run) =>
    Array.from({ length: 10 }, (_, at) => BigInt(1000 + 10 * run + at) ** 9n % (2n ** 61n - 1n)),
  );
  const expected = new BigInt64Array(rows);
  expected.set(runs.flat());
  expected.set(runs.toReversed().flat(), rows - 500);
  const values = (await read(name)).column('n').toTypedArray();
  expect(values.subarray(-500)).toEqual(expected.subarray(-500));
  expect(
    Buffer.from(values.buffer, values.byteOffset, values.byteLength).equals(Buffer.from(expected.buffer)),
  ).toBe(true);
});

test.each([
  ['pandas-counts.parquet', { wait: 'durations in milliseconds', month: 'pandas.period' }],
  ['pandas-counts.arrow', { month: 'pandas.period' }],
  ['polars-duration.parquet', { wait: 'durations in milliseconds' }],
])('the durations and periods of %s come with a warning', async (name, meanings) => {
  const table = await read(name);
  expect({ id: 2n, wait: 90_000n, month: 3n }).toMatchObject(table.row(1));
  expect(table.warnings).toMatchObject(
    Object.entries(meanings).map(([column, words]) => ({
      code: 'RAW_COUNTS',
      column,
      message: expect.stringContaining(words),
    })),
  );
  expect((await read(name, { columns: ['id'] })).warnings).toEqual([]);
});

test('a scan warns only of the columns that it reads', async () => {
  const { warnings } = await scanParquet(fixture('pandas-counts.parquet')).drop('wait').collect();
  expect(warnings.map(({ column }) => column)).toEqual(['month']);
});

test('128-bit integers are refused by name, and can be left out', async () => {
  await expect(read('polars-int128.arrow')).rejects.toMatchObject({ code: 'TYPE_MISMATCH', column: 'wide' });
  expect((await read('polars-int128.arrow', { columns: ['id'] })).toRows()).toEqual([{ id: 1n }, { id: 2n }]);
});
