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
