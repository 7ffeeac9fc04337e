import type { ColumnType } from '@strida/columns';
import { inspectTable, Table } from '@strida/table';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarySteps } from '../src/summarize.ts';

function summarize(table: Table) {
  const steps = summarySteps(table);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
const summaryOf = (cells: unknown[], type: ColumnType) =>
  summarize(Table.fromColumns({ a: cells }, { schema: { a: type } }))[0];

test('a few integers get a bar each, and gaps are counted apart', () => {
  expect(summaryOf([3, null, 5, 5], 'int8')).toEqual({
    name: 'a',
    type: 'int8',
    missing: 1,
    min: 3,
    max: 5,
    histogram: [
      { from: 3, count: 1 },
      { from: 4, count: 0 },
      { from: 5, count: 2 },
    ],
  });
});

test('a value on an edge starts its bar', () => {
  const tenths = Array.from({ length: 11 }, (_, index) => index / 10);
  expect(summaryOf(tenths, 'float64').histogram).toEqual(
    tenths.slice(0, 10).map((from) => ({ from, count: from === 0.9 ? 2 : 1 })),
  );
});

test('NaN and infinities are counted, and stay out of the histogram', () => {
  expect(summaryOf([NaN, 2, -Infinity, null], 'float64')).toMatchObject({
    min: '-Infinity',
    max: 2,
    nan: 1,
    infinite: 1,
    histogram: [{ from: 2, count: 1 }],
  });
  expect(summaryOf([NaN], 'float32')).toMatchObject({ min: null, max: null, histogram: [] });
  expect(summaryOf([Infinity], 'float64')).toMatchObject({ min: 'Infinity', max: 'Infinity' });
});

test.each([
  ['float64', fc.double({ noNaN: true, noDefaultInfinity: true }), Number],
  ['uint32', fc.integer({ min: 0, max: 2 ** 32 - 1 }), Number],
  ['int64', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), BigInt],
  ['uint64', fc.bigInt(2n ** 64n - 50n, 2n ** 64n - 1n), BigInt],
] as const)('the range and bars of %s agree with plain comparisons', (type, value, parse) => {
  const property = fc.property(fc.array<number | bigint>(value, { minLength: 1 }), (values) => {
    const { min, max, histogram = [] } = summaryOf([null, ...values], type);
    const sorted = values.toSorted((a, b) => (a < b ? -1 : 1));
    expect(parse(min!) === sorted[0] && parse(max!) === sorted.at(-1)).toBe(true);
    const edges = [...histogram.map(({ from }) => parse(from)), Infinity];
    const counts = histogram.map(
      (_, bin) => values.filter((v) => v >= edges[bin] && v < edges[bin + 1]).length,
    );
    expect(histogram.map(({ count }) => count)).toEqual(counts);
    expect(counts.reduce((sum, count) => sum + count)).toBe(values.length);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('times are ISO 8601', () => {
  const days = [new Date('2024-03-31'), new Date('1969-12-31')];
  expect(summaryOf(days, 'date')).toMatchObject({ min: '1969-12-31', max: '2024-03-31' });
  expect(summaryOf(days, 'timestamptz')).toMatchObject({
    min: '1969-12-31T00:00:00Z',
    max: '2024-03-31T00:00:00Z',
  });
});

test('text has its commonest values, and a range by code point', () => {
  expect(summaryOf(['😀', '\uff5e', null, '', '\uff5e'], 'string')).toMatchObject({
    min: '',
    max: '😀',
    distinct: 3,
    commonest: [
      { value: '\uff5e', count: 2 },
      { value: '😀', count: 1 },
      { value: '', count: 1 },
    ],
  });
});

test('a common value that comes after many rare ones is found and counted exactly', () => {
  const cells = Array.from({ length: 30_000 }, (_, row) =>
    row >= 20_000 && row % 100 === 0 ? 'late' : `id${row}`,
  );
  const summary = summaryOf(cells, 'string');
  expect(summary).toMatchObject({ min: 'id0', max: 'late', distinct: null });
  expect(summary.commonest).toEqual([{ value: 'late', count: 100 }]);
});

test('bits outside a slice are not counted', () => {
  const table = Table.fromColumns({ a: [true, true, null, false, true, true] }).slice(1, 5);
  expect(summarize(table)[0].commonest).toEqual([
    { value: true, count: 2 },
    { value: false, count: 1 },
  ]);
});

test('a report survives JSON, with rows or without', async () => {
  const table = Table.fromColumns({ a: [-0, Infinity], b: [1n, null], c: ['x', null], d: [true, null] });
  for (const rows of [table, table.tail(1), table.head(0)]) {
    const report = await inspectTable(rows, { format: 'arrow' });
    expect(JSON.parse(JSON.stringify(report))).toStrictEqual(report);
  }
});
