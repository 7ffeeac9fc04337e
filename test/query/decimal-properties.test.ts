// Decimals of every precision and scale against the same sums in bigints.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { col, Table, type ColumnType, type Expr } from '../../dist/index.js';
import { inBatches } from './random-tables.ts';
import { decimalText } from './reference-values.ts';

interface Decimals {
  type: ColumnType;
  precision: number;
  scale: number;
  values: bigint[];
}

const ROWS = 40;
const SETTINGS = { seed: 15, numRuns: 6 * Number(process.env.STRIDA_TEST_ROUNDS ?? 10) };
const [a, b] = [col('a'), col('b')];
const ten = (power: number): bigint => 10n ** BigInt(power);
const size = (value: bigint): bigint => (value < 0n ? -value : value);
const fits = (value: bigint | null, digits = 38): boolean => value === null || size(value) < ten(digits);

/** Of every length, and often at a border of the digits or of the words. */
function valueOf(precision: number): fc.Arbitrary<bigint> {
  const digits = fc.integer({ min: 0, max: precision });
  const border = fc.oneof(
    digits.map(ten),
    digits.map((length) => ten(length) / 2n),
    fc.constantFrom(31n, 32n, 53n, 61n, 62n, 63n, 64n, 65n, 126n).map((bits) => 2n ** bits),
  );
  const near = fc.tuple(border, fc.bigInt(-1n, 1n)).map(([at, off]) => at + off);
  const any = digits.chain((length) => fc.noBias(fc.bigInt(0n, ten(length))));
  return fc
    .tuple(fc.oneof(near, any), fc.constantFrom(1n, -1n))
    .map(([value, sign]) => sign * (value % ten(precision)));
}

const decimals: fc.Arbitrary<Decimals> = fc
  .noBias(fc.oneof(fc.constant(38), fc.integer({ min: 1, max: 38 })))
  .chain((precision) =>
    fc
      .tuple(fc.nat(precision), fc.array(valueOf(precision), { minLength: ROWS, maxLength: ROWS }))
      .map(
        ([scale, values]) => ({ type: `decimal(${precision},${scale})`, precision, scale, values }) as const,
      ),
  );

const textsOf = ({ values, scale }: Decimals): string[] => values.map((value) => decimalText(value, scale));

function tableOf(x: Decimals, y: Decimals = x): Table {
  const row = x.values.map((_, at) => at);
  return Table.fromColumns({ row, a: textsOf(x), b: textsOf(y) }, { schema: { a: x.type, b: y.type } });
}

const computed = async (rows, result: Expr): Promise<unknown[]> =>
  (await rows.withColumns({ result }).collect()).column('result').toArray();

/** Both columns' values at the greater of their scales. */
function aligned(x: Decimals, y: Decimals): [bigint[], bigint[]] {
  const [first, second] = [x, y].map(({ values, scale }) =>
    values.map((value) => value * ten(Math.max(x.scale, y.scale) - scale)),
  );
  return [first, second];
}

const forPairs = (check: (x: Decimals, y: Decimals) => Promise<void>): Promise<void> =>
  fc.assert(
    fc.asyncProperty(decimals, decimals, async (x, y) => void (await check(x, y))),
    { ...SETTINGS, endOnFailure: true },
  );

test.each([
  ['add', (x: bigint, y: bigint) => x + y],
  ['sub', (x: bigint, y: bigint) => x - y],
  ['mul', (x: bigint, y: bigint) => x * y],
  ['mod', (x: bigint, y: bigint) => (y === 0n ? null : x % y)],
] as const)('%s is exact, and overflows just where its result has more than 38 digits', (op, apply) =>
  forPairs(async (x, y) => {
    const [table, expr] = [tableOf(x, y), a[op](b)];
    const scale = op === 'mul' ? x.scale + y.scale : Math.max(x.scale, y.scale);
    if (scale > 38) return expect(computed(table, expr)).rejects.toThrow('at most 38 decimals');
    const [xs, ys] = op === 'mul' ? [x.values, y.values] : aligned(x, y);
    const results = xs.map((value, row) => apply(value, ys[row]));
    const rows = [...results.keys()];
    const good = rows.filter((row) => fits(results[row]));
    expect(await computed(table.filter(col('row').isIn(good)), expr)).toEqual(
      good.map((row) => (results[row] === null ? null : decimalText(results[row], scale))),
    );
    for (const row of rows.filter((each) => !good.includes(each)).slice(0, 4))
      await expect(computed(table.slice(row, row + 1), expr)).rejects.toMatchObject({ code: 'OVERFLOW' });
  }),
);

test('comparisons and joins hold across scales', () =>
  forPairs(async (x, y) => {
    const [table, [xs, ys]] = [tableOf(x, y), aligned(x, y)];
    expect(await computed(table, a.lt(b))).toEqual(xs.map((value, row) => value < ys[row]));
    expect(await computed(table, a.eq(b))).toEqual(xs.map((value, row) => value === ys[row]));
    expect(await computed(table, a.ge(textsOf(y)[0]))).toEqual(xs.map((value) => value >= ys[0]));
    const joined = await table.join(table, { leftOn: 'a', rightOn: 'b' }).collect();
    expect(joined.select('row', 'row_right').toRows().map(Object.values)).toEqual(
      xs.flatMap((value, left) => ys.flatMap((other, right) => (value === other ? [[left, right]] : []))),
    );
  }));

test('a cast to another decimal takes halves away from zero', () =>
  forPairs(async (x, { type, precision, scale }) => {
    const expected = x.values.map((value) => {
      const rounded = (2n * size(value) * ten(scale) + ten(x.scale)) / (2n * ten(x.scale));
      return fits(rounded, precision) ? decimalText(value < 0n ? -rounded : rounded, scale) : null;
    });
    expect(await computed(tableOf(x), a.cast(type, { onError: 'null' }))).toEqual(expected);
  }));

test('casts give the nearest double, the whole part and the text', () =>
  forPairs(async (x) => {
    const table = tableOf(x);
    expect(await computed(table, a.cast('float64'))).toEqual(textsOf(x).map(Number));
    expect(await computed(table, a.cast('string').cast(x.type))).toEqual(textsOf(x));
    const wholes = x.values.map((value) => value / ten(x.scale));
    for (const [type, wrap] of [
      ['int64', (whole: bigint) => BigInt.asIntN(64, whole)],
      ['uint64', (whole: bigint) => BigInt.asUintN(64, whole)],
      ['int8', (whole: bigint) => BigInt.asIntN(8, whole)],
    ] as const) {
      expect(await computed(table, a.cast(type, { onError: 'null' }).cast('decimal(20,0)'))).toEqual(
        wholes.map((whole) => (wrap(whole) === whole ? String(whole) : null)),
      );
    }
  }));

test('sorts and sums are exact', () =>
  forPairs(async (x) => {
    const table = inBatches(tableOf(x), 7);
    const values = x.values.toSorted((first, second) => Number(second - first));
    const sorted = await table.sort('a', { descending: true }).collect();
    expect(sorted.column('a').toArray()).toEqual(textsOf({ ...x, values }));
    const totals = [0, 1].map((key) =>
      x.values.reduce((sum, value, row) => (row % 2 === key ? sum + value : sum), 0n),
    );
    const sums = table
      .withColumns({ key: col('row').mod(2) })
      .groupBy('key')
      .agg({ a: a.sum() })
      .collect();
    if (!totals.every((total) => fits(total)))
      return expect(sums).rejects.toMatchObject({ code: 'OVERFLOW' });
    expect((await sums).column('a').toArray()).toEqual(textsOf({ ...x, values: totals }));
  }));
