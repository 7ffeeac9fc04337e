import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { coalesce, col, corr, greatest, least, lit, parseExpr, Table, type Expr } from '../../dist/index.js';
import { inBatches } from './random-tables.ts';

const [x, y] = [col('x'), col('y')];

async function computed(columns: Record<string, unknown[]>, result: Expr): Promise<unknown[]> {
  return (await Table.fromColumns(columns).withColumns({ result }).collect()).column('result').toArray();
}

async function aggregated(columns: Record<string, unknown[]>, result: Expr): Promise<unknown> {
  return (await Table.fromColumns(columns).agg({ result }).collect()).row(0).result;
}

test.each([
  ['log', x.log(), Math.log],
  ['exp', x.exp(), Math.exp],
  ['pow', x.pow(2.5), (value: number) => value ** 2.5],
  ['an exponent', lit(2).pow(x), (value: number) => 2 ** value],
])('%s agrees with JavaScript to the last digit but one', async (_, expr, expected) => {
  const values = [-Infinity, -3, 0, 1e-300, 0.1, 1, 2, 10, 709, 710, 1e100, Infinity, NaN];
  const found = (await computed({ x: [...values, null] }, expr)) as number[];
  expect(found.pop()).toBe(null);
  values.map(expected).forEach((value, row) => {
    if (Number.isFinite(value))
      expect(Math.abs(found[row] - value)).toBeLessThanOrEqual(Math.abs(value) * 3e-16);
    else expect(found[row]).toBe(value);
  });
});

describe('choosing among values', () => {
  test('the type does not depend on the order of the arguments', async () => {
    const table = Table.fromColumns(
      { x: new Int8Array([1]), day: [new Date(0)] },
      { schema: { day: 'date' } },
    );
    const { schema } = await table
      .withColumns({
        a: least(null, 2, 3, x),
        b: least(2, x, 0.5),
        c: greatest('1969-01-01', null, col('day')),
      })
      .collect();
    expect([schema.a, schema.b, schema.c]).toEqual(['int8', 'float64', 'date']);
  });

  test('coalesce raises nothing for a value that it does not need', async () => {
    const columns = { x: [1, null], y: ['oops', '2'] };
    expect(await computed(columns, coalesce(x, y.cast('int32'), lit('never').cast('int32')))).toEqual([1, 2]);
  });

  test('thousands of arguments are not too deep', async () => {
    const many = Array.from({ length: 3000 }, (_, at) => x.add(at));
    expect(await computed({ x: [1, null] }, greatest(...many))).toEqual([3000, null]);
    expect(await computed({ x: [1, null] }, coalesce(...many, 7))).toEqual([1, 7]);
  });

  test('clip keeps NaN and null, and takes null for no bound', async () => {
    const columns = { x: [-1, 0.5, 2, NaN, null] };
    expect(await computed(columns, x.clip(0, 1))).toEqual([0, 0.5, 1, NaN, null]);
    expect(await computed(columns, x.clip(null, 1))).toEqual([-1, 0.5, 1, NaN, null]);
    expect(await computed(columns, x.clip(0, null))).toEqual([0, 0.5, 2, NaN, null]);
  });

  test('mistakes are refused', async () => {
    expect(() => least()).toThrow('least needs at least one argument');
    await expect(computed({ x: [1] }, x.clip(5, 1))).rejects.toThrow('5 is above 1');
    await expect(computed({ x: [1] }, least(x, 'a'))).rejects.toThrow('least cannot take column "x"');
  });
});

describe('quantile and corr', () => {
  const { qs, cases } = JSON.parse(
    readFileSync(new URL('fixtures/statistics.json', import.meta.url), 'utf8'),
  );
  const rows = cases.flatMap((each, key) => [
    { key, x: null, y: 1 },
    ...each.x.map((value, row) => ({ key, x: value, y: each.y[row] })),
  ]);
  const groupsOf = (size: number) => inBatches(Table.fromRows(rows), size).groupBy('key');

  test.each([1, 7, 1000])("quantiles are NumPy's, in batches of %i", async (size) => {
    const found = await groupsOf(size)
      .agg(Object.fromEntries(qs.map((q, at) => [`q${at}`, x.quantile(q)])))
      .collect();
    expect(found.drop('key').toRows().map(Object.values)).toEqual(cases.map(({ quantiles }) => quantiles));
  });

  test('corr holds far from zero and at any size', async () => {
    const found = await groupsOf(7)
      .agg({ r: corr(x, y) })
      .collect();
    expect(found.column('r').toArray()).toEqual(cases.map((each) => expect.closeTo(each.corr, 14)));
  });

  test('corr holds when the states of many tasks are merged', async () => {
    // To repeat all the pairs changes no correlation, and sorting gives each task other means and units.
    const many = Table.concat(Array(3000).fill(Table.fromRows(rows)));
    const sorted = await many.sort(x.mod(0.37)).collect();
    const found = await sorted
      .groupBy('key')
      .agg({ r: corr(x, y) })
      .sort('key')
      .collect();
    expect(found.column('r').toArray()).toEqual(cases.map((each) => expect.closeTo(each.corr, 10)));
  });

  test.each([
    [[1, 2, 3, null], [2, 4, 6, 0], 1],
    [[1, 2, null], [1, null, 3], null],
    [[null], [null], null],
    [[0.1, 0.1, 0.1], [1, 2, 3], NaN],
    [[1, Infinity, 3], [1, 2, 3], NaN],
  ])('the correlation of %o and %o is %o', async (x, y, expected) => {
    expect(await aggregated({ x, y }, corr(col('x'), col('y')))).toBe(expected);
  });

  test('a quantile beside an infinity is infinite, and that of no values is null', async () => {
    expect(await aggregated({ x: [-Infinity, 1, 2] }, x.quantile(0.25))).toBe(-Infinity);
    expect(await aggregated({ x: [1, 2, Infinity] }, x.quantile(0.5))).toBe(2);
    expect(await aggregated({ x: [null] }, x.quantile(0.25))).toBe(null);
  });

  test('mistakes are refused', async () => {
    for (const q of [95, -0.1, NaN, '0.5', x, undefined]) expect(() => x.quantile(q)).toThrow('from 0 to 1');
    await expect(aggregated({ x: [1], y: ['a'] }, corr(x, y))).rejects.toThrow(
      'corr needs numbers, not column "y"',
    );
  });
});

test.each([
  ['least(x, y, 3)', least(x, y, 3), 'least(col("x"), col("y"), 3)'],
  ['COALESCE(x, 0)', coalesce(x, 0), 'coalesce(col("x"), 0)'],
  ['corr(x, y)', corr(x, y), 'corr(col("x"), col("y"))'],
  ['quantile(clip(x, 0, null), 0.9)', x.clip(0, null).quantile(0.9), 'col("x").clip(0, null).quantile(0.9)'],
])('%s is parsed and printed', (text, expr, printed) => {
  expect(parseExpr(text).toJSON()).toEqual(expr.toJSON());
  expect(String(expr)).toBe(printed);
});
