import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { startWorkers } from '../../../test/reading.ts';
import * as nd from '../../strida/src/array.ts';
import { evaluate } from '../../strida/src/parallel.ts';

beforeAll(() => startWorkers(3));

const scattered = (length, dtype = 'f8') =>
  nd.array(
    Float64Array.from({ length }, (_, at) => (Math.imul(at + 1, 0x9e3779b1) >>> 8) / 2 ** 17),
    { dtype },
  );

function expectSame(found, expected) {
  expect([found.dtype.str, found.shape]).toEqual([expected.dtype.str, expected.shape]);
  expect(Buffer.compare(found.tobytes(), expected.tobytes())).toBe(0);
}

test.each([1, 2, 3])('a fused expression has the values of a plain loop on %i threads', async (threads) => {
  const a = scattered(1_200_007);
  const fn = (x) => nd.where(nd.greater(x, 50), nd.add(nd.multiply(x, 1.5), 2), 0).astype('f4');
  const expected = Float32Array.from(a.toTypedArray(), (x) => (x > 50 ? x * 1.5 + 2 : 0));
  expectSame(await evaluate(fn, [a], { threads }), nd.asarray(expected));
});

const STEPS = [
  ...['add', 'multiply', 'divide', 'maximum', 'minimum', 'arctan2'].map((name) => (x, y) => nd[name](x, y)),
  ...['abs', 'sqrt', 'floor', 'exp', 'sin', 'round'].map((name) => (x) => nd[name](x)),
  (x, y, z) => nd.where(nd.less(x, y), z, 3),
  (x, y) => nd.logicalXor(nd.isclose(x, y), nd.isin(x, [1, 2])).astype('u1'),
  (x, y) => nd.clip(x, 2, y),
  (x) => nd.add(x, 0.5),
  (x) => x.astype('f2'),
  (x) => x.astype('>f4'),
];

test('random expressions have the bytes of their unfused calls', async () => {
  const dtype = fc.constantFrom('i1', 'u2', '>i4', 'i8', 'f2', 'f4', 'f8');
  const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(), fc.nat(), fc.nat());
  const property = fc.asyncProperty(
    fc.tuple(dtype, dtype, dtype),
    fc.constantFrom(1, 37, 70_001),
    fc.array(step, { minLength: 1, maxLength: 9 }),
    async (types, rows, steps) => {
      const inputs = [
        scattered(3 * rows, types[0]).reshape([rows, 3]),
        scattered(2 * rows, types[1]).slice('::-2, newaxis'),
        scattered(3, types[2]),
        nd.array(7, { dtype: types[1] }),
      ];
      const fn = (...values) => {
        for (const [call, ...picks] of steps)
          values.push(call(...picks.map((pick) => values.at(-1 - (pick % values.length)))));
        return values.slice(4).reduce((x, y) => nd.add(x, y));
      };
      expectSame(await evaluate(fn, inputs, { threads: 2 }), fn(...inputs));
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 80 });
});

test('inputs may be typed arrays, plain numbers, records, text and dates', async () => {
  const dtype = [
    ['name', 'U3'],
    ['day', 'M8[D]'],
    ['n', 'i2'],
  ];
  const rows = nd.array(
    [
      ['ann', '2024-01-01', 1],
      ['bo', '2024-03-01', 2],
      ['bo', '2023-01-01', 3],
    ],
    { dtype },
  );
  const found = await evaluate(
    (row, weights, factor) => {
      const isWanted = nd.logicalAnd(
        nd.equal(row.field('name'), 'bo'),
        nd.greater(row.field('day'), new Date('2024-02-01')),
      );
      return nd.where(isWanted, nd.multiply(row.field('n'), factor), weights).astype('U4');
    },
    [rows, Int8Array.of(7, 8, 9), 100],
  );
  expect(found.tolist()).toEqual(['7', '200', '9']);
});

test('the function is called once, however long its chain, and out may be an input', async () => {
  const a = nd.arange(100, { dtype: 'i4' });
  let calls = 0;
  const fn = (x) => (calls++, Array.from({ length: 20_000 }).reduce((sum) => nd.add(sum, 1), x));
  expect(await evaluate(fn, [a], { out: a })).toBe(a);
  expect([calls, a.get(0), a.get(99)]).toEqual([1, 20_000, 20_099]);
});

test('a condition counts as used though the result cannot depend on it', async () => {
  const finite = await evaluate((x) => nd.isfinite(nd.where(nd.greater(x, 0), x, 0)), [nd.array([1, -2])]);
  expect(finite.tolist()).toEqual([true, true]);
});

test('out may be a typed array', async () => {
  const out = new Float64Array(2);
  await evaluate((x) => nd.add(x, 1), [nd.array([1.5, -2])], { out });
  expect([...out]).toEqual([2.5, -1]);
});

test('an error names its item', async () => {
  const a = nd.ones([900_000]);
  a.set(777_777, -1);
  await expect(evaluate((x) => nd.sqrt(x).astype('i4'), [a], { threads: 2 })).rejects.toThrow(
    'Item 777777 is NaN',
  );
});

test.each([
  [(x) => (x > 0 ? x : nd.negative(x)), /no values.*where/],
  [(x) => (x.get(0) > 0 ? x : nd.negative(x)), /no values/],
  [(x) => (nd.any(nd.less(x, 0)) ? x : nd.negative(x)), /no values/],
  [(x) => nd.subtract(x, x.mean()), /no values/],
  [(x) => nd.concatenate([x, x]), /no values/],
  [(x) => nd.abs(x).slice('1:'), /no values/],
  [(x) => (nd.greater(x, 0) ? x : nd.negative(x)), /condition or another value that its result does not use/],
  [(x) => (nd.mod(x, 2) ? x : nd.negative(x)), /does not use/],
  [(x) => nd.where(nd.greater(x, 0) && nd.less(x, 9), x, 0), /logicalAnd/],
  [(x) => nd.add(x, 1, { out: x }), /Give out to evaluate/],
  [async (x) => x, /not a promise/],
  [() => 5, /must return/],
])('%s is refused', async (fn, message) => {
  await expect(evaluate(fn, [nd.array([1.5, -2])])).rejects.toThrow(message);
});
