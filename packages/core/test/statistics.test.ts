import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { disagreements, readCalls } from './recorded-calls.ts';

const CODES = ['INVALID_ARGUMENT', 'OUT_OF_RANGE', 'SHAPE_MISMATCH', 'TYPE_MISMATCH'];

/** The oracle spells an array among the options as a row to repeat. */
function withArrayOptions([name, args, expected]) {
  const [option, row] = Object.entries(args.at(-1)).find(([, value]) => value?.hex) ?? [];
  if (!row) return [name, args, expected];
  const array = nd.broadcastTo(nd.frombuffer(Buffer.from(row.hex, 'hex'), { dtype: row.dtype }), row.shape);
  return [name, args.with(-1, { ...args.at(-1), [option]: array }), expected];
}

describe.each(['statistics', 'counting'])('%s agree with NumPy', (name) => {
  const { inputs, groups } = readCalls(name);
  test.each(Object.keys(groups))('%s', (title) => {
    expect(disagreements(inputs, groups[title].map(withArrayOptions), CODES).join('\n')).toBe('');
  });
});

describe('quantiles are the items that a sort puts at their ranks', () => {
  const count = 100_001;
  const orders = {
    rising: (i) => i,
    falling: (i) => -i,
    constant: () => 7,
    'rising and then falling': (i) => Math.min(i, count - i),
    'of two values': (i) => i % 2,
    'nearly all alike': (i) => (i % 997 === 0 ? i - 50_000 : 0),
    'of every magnitude': (i) => (-2) ** (i % 31),
  };
  const shares = Array.from({ length: 65 }, (_, i) => ((i * 37) % 65) / 64);
  test.each(Object.keys(orders))('%s', (order) => {
    for (const Values of [Float64Array, Int32Array]) {
      const values = Values.from({ length: count }, (_, i) => orders[order](i));
      const [before, sorted] = [values.slice(), values.toSorted()];
      const expected = shares.map((q) => sorted[Math.floor(q * (count - 1))]);
      expect(nd.quantile(values, shares, { method: 'lower' }).tolist()).toEqual(expected);
      expect(nd.median(values)).toBe(sorted[(count - 1) / 2]);
      expect(Buffer.compare(Buffer.from(values.buffer), Buffer.from(before.buffer))).toBe(0);
    }
  });

  test("with many of a type's least and greatest values", () => {
    const values = Int32Array.from({ length: 1000 }, (_, i) => (i % 4 ? -(2 ** 31) : 2 ** 31 - 1));
    expect(nd.quantile(values, [0, 0.5, 0.9]).tolist()).toEqual([-(2 ** 31), -(2 ** 31), 2 ** 31 - 1]);
  });

  test('in a line so long that its memory is given up afterwards', () => {
    const values = nd.arange(3_000_001, { dtype: 'f8' });
    expect([nd.median(values), nd.median([3, 1, 2]), nd.median(values)]).toEqual([1_500_000, 2, 1_500_000]);
  });
});

test('long lines with NaN carry their state from block to block', () => {
  const values = new Float64Array(100_000).fill(NaN).fill(1, 50_000, 90_000);
  [values[60_000], values[70_000], values[89_000]] = [0.5, 4, 4];
  expect([nd.nanargmin(values), nd.nanargmax(values), nd.argmax(values)]).toEqual([60_000n, 70_000n, 0n]);
  expect([nd.nanprod(values), nd.nanmean(values), nd.nanmedian(values)]).toEqual([8, 40_005.5 / 40_000, 1]);
  expect(nd.argmin(values.subarray(50_000))).toBe(40_000n);
});

test.each([
  [261, 270, 267],
  [5, 70_001, 1],
  [1, 300, 9001],
])('dot of floats, %i by %i by %i, adds in float64 along the inner axis', (rows, inner, columns) => {
  const [x, y] = [rows * inner, inner * columns].map((length) =>
    Float32Array.from({ length }, (_, i) => Math.sin(i)),
  );
  const expected = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++)
      for (let j = 0; j < columns; j++) expected[i * columns + j] += x[i * inner + k] * y[k * columns + j];
  }
  for (const dtype of ['f8', 'f4']) {
    const product = nd.dot(
      nd.array(x, { dtype }).reshape(rows, inner),
      nd.array(y, { dtype }).reshape(inner, columns),
    );
    expect(Buffer.compare(product.tobytes(), nd.array(expected, { dtype }).tobytes())).toBe(0);
  }
});

describe('on purpose, unlike NumPy', () => {
  test('a quantile of integers is a float for q of 0 and 1 too', () => {
    expect([nd.quantile([1, 5], 0), nd.quantile([1, 5], 1)]).toEqual([1, 5]);
  });

  test('the gap between two integers does not wrap round in a quantile or a density', () => {
    const ends = new Int8Array([-100, 100]);
    expect(nd.quantile(ends, 0.25)).toBe(-50);
    expect(nd.histogram([0], { bins: ends, density: true })[0].tolist()).toEqual([1 / 200]);
  });

  test('nanargmin never points at NaN or NaT', () => {
    expect(nd.nanargmin([NaN, Infinity])).toBe(1n);
    expect(nd.nanargmin(nd.array(['NaT', '2024-01-02', '2024-01-01'], { dtype: 'M8[D]' }))).toBe(2n);
  });

  test('the quantiles of nothing keep the axes of q', () => {
    expect(nd.nanquantile([], [0.1, 0.9]).tolist()).toEqual([NaN, NaN]);
  });
});

test('searchsorted takes a Date, which may be finer than the array', () => {
  const days = nd.array(['2024-01-01', '2024-01-02', '2024-01-03'], { dtype: 'M8[D]' });
  expect(nd.searchsorted(days, new Date('2024-01-02T00:00:01Z'))).toBe(2n);
});

test('bincount and histogram take a count that was computed', () => {
  expect(nd.bincount([1], { minlength: nd.max([3]) }).tolist()).toEqual([0n, 1n, 0n]);
  expect(nd.histogram([1, 4], { bins: 2n, range: [0n, 4n] })[1].tolist()).toEqual([0, 2, 4]);
});

const DAYS = nd.array(['2024-01-01'], { dtype: 'M8[D]' });
test.each([
  ['a misspelt option', 'INVALID_ARGUMENT', () => nd.std([1], { dof: 1 }), /ddof/],
  ['an axis in place of options', 'INVALID_ARGUMENT', () => nd.var([1], 0), /options/],
  ['a surplus argument', 'INVALID_ARGUMENT', () => nd.median([1], {}, 2), /at most 2/],
  ['options in place of q', 'INVALID_ARGUMENT', () => nd.quantile([1], { axis: 0 }), /takes q/],
  ['a percentage as a quantile', 'INVALID_ARGUMENT', () => nd.nanquantile([1], 95), /95.*nanpercentile/],
  ['NaN as q', 'INVALID_ARGUMENT', () => nd.percentile([1], [5, NaN]), /0 to 100, not NaN/],
  ['an unknown method', 'INVALID_ARGUMENT', () => nd.quantile([1], 0.5, { method: 'mean' }), /'midpoint'/],
  ['a variance in integers', 'TYPE_MISMATCH', () => nd.var([1], { dtype: 'i4' }), /float/],
  ['a product in text', 'TYPE_MISMATCH', () => nd.prod([1], { dtype: 'U3' }), /number/],
  ['the median of text', 'TYPE_MISMATCH', () => nd.median(['a']), /needs numbers/],
  ['a line of NaN', 'INVALID_ARGUMENT', () => nd.nanargmax([[1], [NaN]], { axis: 1 }), /axis 1.*only NaN/],
  ['too long a line', 'LIMIT_EXCEEDED', () => nd.median(nd.broadcastTo(0.5, [2 ** 30])), /at most/],
  ['the difference of dates', 'TYPE_MISMATCH', () => nd.diff(DAYS), /astype\('i8'\)/],
  ['a rule for bins', 'INVALID_ARGUMENT', () => nd.histogram([1], { bins: 'auto' }), /list of edges/],
  [
    'a range beside edges',
    'INVALID_ARGUMENT',
    () => nd.histogram([1], { bins: [0, 1], range: [0, 1] }),
    /only one/,
  ],
  ['NaN as an edge', 'INVALID_ARGUMENT', () => nd.histogram([1], { bins: [0, NaN] }), /index 1/],
  ['a trillion bins', 'LIMIT_EXCEEDED', () => nd.bincount([1e12]), /1000000000000/],
  ['a number among dates', 'TYPE_MISMATCH', () => nd.searchsorted(DAYS, 3), /astype/],
  ['a number among texts', 'TYPE_MISMATCH', () => nd.searchsorted(['a'], 3), /astype/],
])('%s is refused with a reason', (_, code, call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'StridaError', code, message: expect.stringMatching(message) }),
  );
});

test('the reductions that NumPy has as methods are methods', () => {
  const a = nd.array([2, 4, 4, 4, 5, 5, 7, 9], { dtype: 'f8' });
  expect([a.var(), a.std(), a.prod(), a.argmin(), a.argmax()]).toEqual([4, 2, 201_600, 0n, 7n]);
  expect([a.cumsum().get(2), a.cumprod().get(2), a.any(), a.all()]).toEqual([10, 32, true, true]);
});
