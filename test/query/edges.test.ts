// Kernels that settle most rows by a shortcut, at the values that the shortcut cannot settle.
import { expect, test } from 'vitest';
import { col, Table } from '../../dist/index.js';

test('texts are equal only if they are to their last byte, whatever follows them', async () => {
  const texts = [0, 1, 15, 16, 17, 32, 33].flatMap((length) =>
    ['', 'a', 'b'].map((end) => 'a'.repeat(length) + end),
  );
  const rows = texts.flatMap((a) => texts.map((b) => ({ a, b })));
  const compared = await Table.fromRows(rows)
    .withColumns({ same: col('a').eq(col('b')), other: col('a').ne(col('b')) })
    .collect();
  expect(compared.toRows()).toEqual(rows.map(({ a, b }) => ({ a, b, same: a === b, other: a !== b })));
});

test.each([
  [[1, NaN, -1], -1, NaN],
  [[NaN, Infinity], Infinity, NaN],
  [[NaN, NaN], NaN, NaN],
  [[-Infinity, null, -Infinity], -Infinity, -Infinity],
  [[0, -0], 0, 0],
  [[null, null], null, null],
])('among the floats %o the least is %o and the greatest %o', async (x, least, greatest) => {
  const extremes = await Table.fromColumns({ x }, { schema: { x: 'float64' } })
    .agg({ least: col('x').min(), greatest: col('x').max() })
    .collect();
  expect(extremes.toRows()).toEqual([{ least, greatest }]);
});

test('32-bit integers sum past their range, and keep its ends as least and greatest', async () => {
  const x = [...Array<number>(9).fill(-(2 ** 31)), 2 ** 31 - 1, -1];
  const totals = await Table.fromColumns({ x }, { schema: { x: 'int32' } })
    .agg({ sum: col('x').sum(), least: col('x').min(), greatest: col('x').max() })
    .collect();
  expect(totals.toRows()).toEqual([{ sum: -(2n ** 34n) - 2n, least: -(2 ** 31), greatest: 2 ** 31 - 1 }]);
});

async function momentsOf(x: number[], parts = 1) {
  // A long table is cut into tasks, whose states are then merged.
  const values = x.flatMap((value) => [value, ...new Array(parts > 1 ? 150_000 : 0).fill(null)]);
  const moments = { sum: col('x').sum(), mean: col('x').mean(), std: col('x').std() };
  const table = Table.fromColumns(
    { x: [...values, 1, 3], key: [...values.map(() => 0), 1, 1] },
    { schema: { x: 'float64' } },
  );
  const [wanted, other] = (await table.groupBy('key').agg(moments).collect()).toRows();
  expect(other).toEqual({ key: 1, sum: 4, mean: 2, std: Math.SQRT2 });
  expect((await table.head(values.length).agg(moments).collect()).row(0)).toEqual({
    ...wanted,
    key: undefined,
  });
  return wanted;
}

test.each([1.5e308, -Number.MAX_VALUE, 1e200, 0.1, 5e-324])(
  'the mean of the constant %d is itself, and its deviation 0',
  async (x) => {
    for (const [length, parts] of [
      [3, 1],
      [7, 7],
      [400_001, 1],
    ])
      expect(await momentsOf(new Array(length).fill(x), parts)).toMatchObject({ mean: x, std: 0 });
  },
);

// Scaling by a power of two is exact, so these are the moments of 1, 2, 3 and 6, scaled.
test.each(
  [1021, 600, -600, -1060].flatMap((power) => [
    [power, 1],
    [power, 4],
  ]),
)('moments of values near 2^%i neither overflow nor vanish, in %i parts', async (power, parts) => {
  const scale = 2 ** power;
  const { sum, mean, std } = await momentsOf(
    [1, 2, 3, 6].map((x) => x * scale),
    parts,
  );
  expect([sum, mean]).toEqual([12 * scale, 3 * scale]);
  expect(std / scale).toBeCloseTo(Math.sqrt(14 / 3), power > -1000 ? 13 : 3);
});

test.each([1, 5])('a sum that only passes through an overflow is right, in %i parts', async (parts) => {
  expect(await momentsOf([1.5e308, 1.5e308, 1, -1.5e308, -1.5e308], parts)).toMatchObject({
    sum: 1,
    mean: 0.2,
  });
  expect(await momentsOf([1.5e308, 1.5e308, -Infinity], parts)).toMatchObject({
    sum: -Infinity,
    mean: -Infinity,
    std: NaN,
  });
  expect(await momentsOf([1, NaN], parts)).toMatchObject({ sum: NaN, mean: NaN, std: NaN });
});

test('floor goes down, keeps the type, and leaves whole and special values as they are', async () => {
  const x = [2.7, -2.1, -0, 0.5, -5e-324, 2 ** 53 + 2, NaN, -Infinity, null];
  const table = Table.fromColumns({ x, big: x.map(() => 2n ** 63n - 1n) });
  const floors = { x: col('x').floor(), narrow: col('x').cast('float32').floor(), big: col('big').floor() };
  const result = await table.withColumns(floors).collect();
  expect(result.schema).toEqual({ x: 'float64', big: 'int64', narrow: 'float32' });
  expect(result.column('x').toArray()).toEqual([2, -3, -0, 0, -1, 2 ** 53 + 2, NaN, -Infinity, null]);
  expect(result.column('big').get(0)).toBe(2n ** 63n - 1n);
});

// As NumPy's `var(x, ddof=1)`, with null for one value. The last two are by hand: their sums of squares leave a double's range.
test.each([
  [[1, 3], 2],
  [[1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16], 30],
  [[5], null],
  [[1, Infinity], NaN],
  [[-(2 ** 511), 2 ** 511, -(2 ** 511), 2 ** 511, 0], 2 ** 1022],
  [[-(2 ** 600), 2 ** 600], Infinity],
])('the variance of %j is %d, in one task and merged from several', async (x, expected) => {
  for (const gap of [0, 150_000]) {
    const values = x.flatMap((value) => [value, ...new Array(gap).fill(null)]);
    const table = Table.fromColumns({ x: values }, { schema: { x: 'float64' } });
    const { variance } = (await table.agg({ variance: col('x').variance() }).collect()).row(0);
    if (expected === 2 ** 1022) expect(variance! / expected).toBeCloseTo(1, 14);
    else expect(variance).toBe(expected);
  }
});
