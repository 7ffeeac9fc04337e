import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  coalesce,
  col,
  greatest,
  lit,
  parseExpr,
  Table,
  when,
  type ColumnType,
  type Expr,
} from '../../dist/index.js';

const python = JSON.parse(readFileSync(new URL('fixtures/decimals.json', import.meta.url), 'utf8'));
const NINES = '9'.repeat(38);
const [price, qty, rate, text, x] = [col('price'), col('qty'), col('rate'), col('text'), col('x')];
const orders = Table.fromColumns(
  {
    price: ['10.25', '9.50', '0.10', null],
    qty: [3, -2, 0, 1],
    rate: [0.5, 9.5, 0.1, 1],
    text: ['10.25', '9.5', '0.105', '1'],
  },
  { schema: { price: 'decimal(6,2)' } },
);

const columnOf = (values: unknown[], type: ColumnType) =>
  Table.fromColumns({ x: values }, { schema: { x: type } });

async function computed(table: Table, result: Expr): Promise<[ColumnType, unknown[]]> {
  const column = (await table.withColumns({ result }).collect()).column('result');
  return [column.type, column.toArray()];
}

const parsedAll = (texts: object) =>
  Object.fromEntries(Object.keys(texts).map((each) => [each, parseExpr(each)]));

describe("Python's decimal module", () => {
  test.each(python.pairs)('agrees on $schema', async ({ schema, columns, aggregates }) => {
    const table = Table.fromColumns({ a: columns.a, b: columns.b }, { schema });
    const found = await table.withColumns(parsedAll(columns)).collect();
    for (const name of Object.keys(columns))
      expect(found.column(name).toArray(), name).toEqual(columns[name]);
    expect((await table.agg(parsedAll(aggregates)).collect()).row(0)).toEqual(aggregates);
  });

  test.each([0, 2, 25])('agrees on doubles rounded to %i decimals', async (scale) => {
    const type = `decimal(38,${scale})` as const;
    const found = await computed(columnOf(python.doubles, 'float64'), x.cast(type, { onError: 'null' }));
    expect(found).toEqual([type, python.doublesAtScale[scale]]);
  });
});

test.each([
  [price.add(price), 'decimal(7,2)', ['20.50', '19.00', '0.20', null]],
  [price.mul(qty), 'decimal(16,2)', ['30.75', '-19.00', '0.00', null]],
  [price.mul(2), 'decimal(7,2)', ['20.50', '19.00', '0.20', null]],
  [lit(1.19).mul(price), 'decimal(9,4)', ['12.1975', '11.3050', '0.1190', null]],
  [price.mul(1.19).round(2), 'decimal(8,2)', ['12.20', '11.31', '0.12', null]],
  [price.sub('0.001'), 'decimal(8,3)', ['10.249', '9.499', '0.099', null]],
  [
    price.add(10n ** 20n),
    'decimal(24,2)',
    ['10.25', '09.50', '00.10'].map((end) => `1${'0'.repeat(18)}${end}`).concat([null]),
  ],
  [price.mod(qty), 'decimal(6,2)', ['1.25', '1.50', null, null]],
  [price.add(null), 'decimal(13,2)', [null, null, null, null]],
  [price.round(5), 'decimal(6,2)', ['10.25', '9.50', '0.10', null]],
  [price.add(rate), 'float64', [10.75, 19, 0.2, null]],
  [price.mul(Infinity), 'float64', [Infinity, Infinity, Infinity, null]],
  [price.div(2), 'float64', [5.125, 4.75, 0.05, null]],
  [price.clip(1, 9.999), 'decimal(7,3)', ['9.999', '9.500', '1.000', null]],
  [price.fillNull(0), 'decimal(6,2)', ['10.25', '9.50', '0.10', '0.00']],
  [price.nullIf(0.1), 'decimal(6,2)', ['10.25', '9.50', null, null]],
  [coalesce(price, qty), 'decimal(12,2)', ['10.25', '9.50', '0.10', '1.00']],
  [greatest(9.75, price), 'decimal(6,2)', ['10.25', '9.75', '9.75', '9.75']],
  [when(qty.gt(0), price, rate), 'float64', [10.25, 9.5, 0.1, null]],
  [price.gt(0.1), 'bool', [true, true, false, null]],
  [price.between(0.101, 1e30), 'bool', [true, true, false, null]],
  [price.lt(NaN), 'bool', [true, true, true, null]],
  [price.eq(rate), 'bool', [false, true, true, null]],
  [price.gt(qty), 'bool', [true, true, true, null]],
  [price.isIn([9.5, 0.101, 7n]), 'bool', [false, true, false, null]],
  [price.sub(0.1).cast('bool'), 'bool', [true, true, false, null]],
  [qty.gt(0).cast('decimal(2,1)'), 'decimal(2,1)', ['1.0', '0.0', '0.0', '1.0']],
  [rate.cast('float32').cast('decimal(20,15)').eq(rate), 'bool', [true, true, true, true]],
])('%s is %s', async (expr, type, values) => {
  expect(await computed(orders, expr)).toEqual([type, values]);
});

describe('a decimal beside text', () => {
  test.each([
    [price.eq('9.5'), 'bool', [false, true, false, null]],
    [price.ne('n/a'), 'bool', [true, true, true, null]],
    [price.lt('10'), 'bool', [false, true, true, null]],
    [price.eq(text), 'bool', [true, true, false, null]],
    [text.gt(price), 'bool', [false, false, true, null]],
    [price.isIn(['9.50', '', '0.101']), 'bool', [false, true, false, null]],
    [price.fillNull('0.00'), 'decimal(6,2)', ['10.25', '9.50', '0.10', '0.00']],
    [price.fillNull('n/a'), 'string', ['10.25', '9.50', '0.10', 'n/a']],
    [price.fillNull(text), 'string', ['10.25', '9.50', '0.10', '1']],
    [price.endsWith('0'), 'bool', [false, true, true, null]],
    [price.length(), 'uint32', [5, 4, 4, null]],
  ])('%s is %s', async (expr, type, values) => {
    expect(await computed(orders, expr)).toEqual([type, values]);
  });

  test('is joined by value, and a full join keeps both spellings', async () => {
    const names = Table.fromColumns({ price: ['9.5', 'none'], name: ['tea', 'air'] });
    const joined = await orders.select('price').join(names, { on: 'price', how: 'full' }).collect();
    expect(joined.toRows().map(Object.values)).toEqual([
      ['10.25', null],
      ['9.50', 'tea'],
      ['0.10', null],
      [null, null],
      ['none', 'air'],
    ]);
  });
});

test.each([
  [
    NINES,
    'decimal(38,0)',
    x.add(1),
    'OVERFLOW',
    `Column "x", row 1: ${NINES} + 1 overflows decimal(38,0). A decimal has`,
  ],
  [
    '99.95',
    'decimal(4,2)',
    x.cast('decimal(3,1)'),
    'TYPE_MISMATCH',
    'row 1: 99.95 does not fit decimal(3,1)',
  ],
  ['128.00', 'decimal(5,2)', x.cast('int8'), 'TYPE_MISMATCH', 'row 1: 128.00 does not fit int8'],
  [NaN, 'float64', x.cast('decimal(5,2)'), 'TYPE_MISMATCH', 'row 1: NaN does not fit'],
  ['1.005', 'string', x.cast('decimal(5,2)'), 'TYPE_MISMATCH', 'row 1: "1.005" does not fit'],
  ['1', 'decimal(5,2)', x.lt('cheap'), 'TYPE_MISMATCH', '"cheap" does not fit decimal'],
  ['1', 'decimal(5,2)', x.add('cheap'), 'TYPE_MISMATCH', 'add needs numbers'],
  ['1', 'decimal(5,2)', x.eq(true), 'TYPE_MISMATCH', 'eq cannot take'],
] as const)('%s as %s fails in %s', async (value, type, expr, code, words) => {
  await expect(computed(columnOf([null, value], type), expr)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

test('a sum that fits is no overflow, though its operand does not fit its scale', async () => {
  const found = await computed(columnOf([10n ** 37n], 'decimal(38,0)'), x.sub(0.1));
  expect(found).toEqual(['decimal(38,1)', [`${NINES.slice(1)}.9`]]);
});

test.each([
  ['x > 1.123456789012345678', [false, true]],
  ['x in (1.123456789012345679, 2)', [false, true]],
  ['x + -1.123456789012345678', ['0.000000000000000000', '0.000000000000000001']],
  ['least(x, 1.123456789012345678)', ['1.123456789012345678', '1.123456789012345678']],
  ['x = cast(1.123456789012345678 as decimal(19,18))', [true, false]],
  ['cast(x as float64) = 1.123456789012345678', [true, true]],
])('a number in text keeps the digits that a double would lose: %s', async (source, expected) => {
  const table = columnOf(['1.123456789012345678', '1.123456789012345679'], 'decimal(38,18)');
  expect((await computed(table, parseExpr(source)))[1]).toEqual(expected);
});

test('decimals are joined to integers by value', async () => {
  const whole = Table.fromColumns({ x: [2n, 2n ** 64n - 1n] }, { schema: { x: 'uint64' } });
  const matched = columnOf(['2.5', '2', '-1'], 'decimal(38,30)').join(whole, { on: 'x', how: 'semi' });
  expect((await matched.collect()).column('x').toArray()).toEqual([`2.${'0'.repeat(30)}`]);
});

describe('aggregates', () => {
  test('three times 2.20 is 6.60', async () => {
    const found = await columnOf(['2.20', '2.20', null, '2.20'], 'decimal(3,2)')
      .agg({ sum: x.sum(), mean: x.mean(), std: x.std(), median: x.median(), kinds: x.nUnique() })
      .collect();
    expect(found.schema.sum).toBe('decimal(38,2)');
    expect(found.row(0)).toEqual({ sum: '6.60', mean: 2.2, std: 0, median: 2.2, kinds: 1 });
  });

  test('of no values they are null', async () => {
    const found = await orders
      .filter(qty.gt(9))
      .agg({ a: price.sum(), b: price.mean(), c: price.max() })
      .collect();
    expect(found.row(0)).toEqual({ a: null, b: null, c: null });
  });

  test.each([1, 3])('only the whole sum can overflow, on %i threads', async (threads) => {
    const many = (value: string) =>
      Table.concat(Array(300).fill(columnOf(Array(1000).fill(value), 'decimal(38,0)')));
    const [up, down] = [many(NINES), many(`-${NINES}`)];
    const both = Table.concat([up, columnOf(['7'], 'decimal(38,0)'), down]);
    expect((await both.agg({ x: x.sum() }).collect({ threads })).row(0).x).toBe('7');
    await expect(up.agg({ x: x.sum() }).collect({ threads })).rejects.toThrow(
      'a sum overflows decimal(38,0)',
    );
    expect((await down.agg({ x: x.mean() }).collect({ threads })).row(0).x / 1e38).toBeCloseTo(-1, 14);
  });

  test('describe treats a decimal as a number', async () => {
    const described = (await orders.describe().collect()).row(0);
    expect(described).toMatchObject({ type: 'decimal(6,2)', mean: 1985 / 300, min: '0.10', max: '10.25' });
  });
});

test('many distinct decimals are sorted and grouped in partitions', async () => {
  const length = 400_000;
  const scattered = Int32Array.from({ length }, (_, row) => ((row * 7919) % (length / 2)) - length / 4);
  const table = await Table.fromColumns({ n: scattered })
    .withColumns({ x: col('n').cast('decimal(6,0)').mul('123456789012345678.91') })
    .collect();
  const sorted = await table.sort('x').collect();
  expect(
    Buffer.from(sorted.column('n').toTypedArray().slice().buffer).equals(
      Buffer.from(scattered.toSorted().buffer),
    ),
  ).toBe(true);
  const groups = table.groupBy('x').agg({ sum: x.sum() });
  expect((await groups.filter(col('sum').eq(x.mul(2))).collect()).numRows).toBe(length / 2);
});

describe('an operand made of integers and number literals', () => {
  const row = Table.fromColumns({ a: ['0.50'], q: [1], f: [1.5] }, { schema: { a: 'decimal(8,2)' } });

  test.each([
    ['round(a * (1 + 0.15), 2)', '0.58'],
    ['round(q * 1.15 * a, 2)', '0.58'],
    ['a + (q * 0.1 + 0.2)', '0.80'],
    ['a - 0.2 = 0.1 + 0.2', true],
    ['least(a, q * 0.1 + 0.2)', '0.30'],
    ['q * 0.1 + 0.2', 0.1 + 0.2],
    ['a * (f * 1.15)', 0.5 * (1.5 * 1.15)],
    ['a * cast(q * 1.15 as float64)', 0.5 * 1.15],
    ['a * (q * 1e-30 * 1e-30)', 0.5 * (1e-30 * 1e-30)],
  ])('is exact just where it meets a decimal: %s', async (text, expected) => {
    expect((await row.withColumns({ x: parseExpr(text) }).collect()).row(0).x).toBe(expected);
  });

  test('may hold aggregates', async () => {
    const total = row.agg({ x: parseExpr('round(sum(q) * 1.15 * sum(a), 2)') });
    expect((await total.collect()).row(0).x).toBe('0.58');
  });
});
