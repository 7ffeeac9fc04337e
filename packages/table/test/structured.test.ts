import { array, zeros } from '@strida/core';
import { Table } from '@strida/table';
import { expect, test } from 'vitest';

test('each kind of field becomes a column, and NaT is missing', () => {
  const records = array(
    [
      [true, -2, 0.5, 'é', '😀x', '2024-03', '1969-12-31T23:59:59'],
      [false, 7, NaN, '', 'b', null, null],
    ],
    { dtype: '?,>i2,f2,S2,U3,M8[M],>M8[s]' },
  );
  const table = Table.fromStructured(records.slice('::-1'));
  expect(Object.values(table.schema)).toEqual([
    'bool',
    'int16',
    'float32',
    'string',
    'string',
    'date',
    'timestamp',
  ]);
  expect(table.toRows().map((row) => Object.values(row))).toEqual([
    [false, 7, NaN, '', 'b', null, null],
    [true, -2, 0.5, 'é', '😀x', new Date('2024-03-01'), new Date(-1000)],
  ]);
});

test('a table keeps its values when the records change', () => {
  const records = array([[1]], { dtype: [['x', 'i4']] });
  const table = Table.fromStructured(records);
  records.field('x').assign(2);
  expect(table.row(0)).toEqual({ x: 1 });
});

test('records of several batches come back with the same bytes', () => {
  const records = zeros([70_000], {
    dtype: [
      ['10', 'u1'],
      ['__proto__', 'i8'],
      ['at', 'M8[us]'],
    ],
  });
  records.field('__proto__').assign(Int32Array.from({ length: 70_000 }, (_, row) => row));
  records.set([69_999], [9, 2n ** 60n + 1n, '2024-03-31T00:00:00.000001']);
  const back = Table.fromStructured(records).toStructured();
  expect(back.dtype.descr).toEqual(records.dtype.descr);
  expect(Buffer.from(back.tobytes()).equals(records.tobytes())).toBe(true);
});

const gaps = Table.fromColumns(
  { n: [1, null], s: ['é😀', null], ok: [null, false], day: [new Date(0), null] },
  { schema: { day: 'date' } },
);

test('missing cells take the fill of their column, which widens text', () => {
  const records = gaps.toStructured({ fill: { n: -1, s: 'n/a', ok: true, day: null } });
  expect(records.dtype.descr).toEqual([
    ['n', '<i4'],
    ['s', '<U3'],
    ['ok', '|b1'],
    ['day', '<M8[D]'],
  ]);
  expect(records.tolist()).toEqual([
    [1, 'é😀', true, new Date(0)],
    [-1, 'n/a', false, null],
  ]);
  expect(gaps.select('n').toStructured({ fill: 0 }).tolist()).toEqual([[1], [0]]);
  expect(gaps.head(1).select('s').toStructured().dtype.descr).toEqual([['s', '<U2']]);
});

test.each<[() => unknown, RegExp]>([
  [() => gaps.toStructured(), /"n" has 1 missing value.*fill/],
  [() => gaps.toStructured({ fill: 0.5 }), /"n" is int32 but fill is 0.5/],
  [() => gaps.toStructured({ fill: { m: 0 } as never }), /no column "m"/],
  [() => Table.fromStructured(zeros([2, 2])), /unstructuredToStructured/],
  [() => Table.fromStructured(zeros([2, 2], { dtype: 'f4,i4' })), /ravel/],
  [() => Table.fromStructured(zeros([2], { dtype: '3f4,i4' })), /"f0".*one plain value/],
  [() => Table.fromStructured(array([[1001n]], { dtype: 'M8[ns],' })), /Row 0.*datetime64\[us\]/],
])('a conversion that would lose something is refused: case %#', (call, message) => {
  expect(call).toThrow(message);
});
