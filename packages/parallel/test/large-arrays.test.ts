// From 4 MB on, kernels work on an array where it lies. The same values in a user's buffer are copied, block by block.
import { beforeAll, expect, test } from 'vitest';
import { startWorkers } from '../../../test/reading.ts';
import * as nd from '../../strida/src/array.ts';
import * as parallel from '../../strida/src/parallel.ts';

beforeAll(() => startWorkers(3));

const LENGTH = 1_500_003;
const values = Float64Array.from({ length: LENGTH }, (_, at) => (Math.imul(at + 1, 0x9e3779b1) >>> 22) - 500);
const inOwnBuffer = () => nd.frombuffer(new SharedArrayBuffer(8 * LENGTH)).assign(values);
const expectValues = (found, expected) =>
  expect(Buffer.compare(found.tobytes(), nd.asarray(expected).tobytes())).toBe(0);

test.each([
  ['a new array', () => nd.array(values)],
  ["a user's buffer", inOwnBuffer],
])('%s gives the results of plain loops, in calls that run side by side', async (_, make) => {
  const [a, options] = [make(), { threads: 3 }];
  const [halves, swapped, mask, sum, whole] = await Promise.all([
    parallel.astype(a, 'f2', options),
    parallel.astype(a, '>i4', options),
    parallel.greater(a, 0, options),
    parallel.sum(a, options),
    parallel.astype(a, 'i8', options),
  ]);
  expectValues(halves.astype('f8'), values);
  expectValues(swapped.astype('i4'), Int32Array.from(values));
  expectValues(
    mask,
    Uint8Array.from(values, (x) => x > 0),
  );
  expectValues(
    await parallel.compress(mask, a, options),
    values.filter((x) => x > 0),
  );
  expect([sum, Number(whole.sum())]).toEqual(Array(2).fill(values.reduce((x, y) => x + y)));
  expectValues(a, values);
});

test.each([255, 256, 257, 511, 1000, 4099])(
  'a block of %i items is computed whole, in every width',
  (length) => {
    for (const Values of [Uint8Array, Int16Array, Float32Array, Float64Array]) {
      const a = Values.from({ length }, (_, at) => at % 101);
      expect([...nd.add(a, a).toTypedArray()]).toEqual([...a.map((x) => 2 * x)]);
      expect([...nd.subtract(120, a).toTypedArray()]).toEqual([...a.map((x) => 120 - x)]);
      expect(nd.less(a, 50).tolist()).toEqual([...a].map((x) => x < 50));
      expect(nd.asarray(a).astype('i4').tolist()).toEqual([...a]);
    }
  },
);

test('a vector cast to int32 takes just the doubles that fit', () => {
  const among = (value) => nd.array([1, value, -1.5, 3, 4, 5, 6, 7], { dtype: 'f8' });
  for (const value of [2 ** 31 - 0.5, -(2 ** 31) - 0.5, -(2 ** 31), -0.5])
    expect(among(value).astype('i4').get(1)).toBe(value | 0);
  for (const value of [2 ** 31, -(2 ** 31) - 1, 2 ** 32, -(2 ** 32), 2 ** 52, 1e300, -Infinity, NaN])
    expect(() => among(value).astype('i4')).toThrow('Item 1 ');
});

test('a result that is written in place changes nothing beside it', () => {
  const around = nd.full([LENGTH + 2], 9, { dtype: 'f8' });
  nd.add(Float32Array.from(values), nd.ones([]), { out: around.slice('1:-1') });
  expectValues(around, Float64Array.from([[9], [...values].map((x) => x + 1), [9]].flat()));
});

test('a table that is too large for a work area is searched in the memory of the thread', () => {
  const wanted = Float64Array.from({ length: 200_000 }, (_, at) => 2 * at);
  expectValues(
    nd.isin(nd.array(values), wanted),
    Uint8Array.from(values, (x) => x >= 0 && x % 2 === 0),
  );
});

test.each([0, 1, 64])('an array still computes after its whole buffer was filled with %i', (byte) => {
  const a = nd.ones([LENGTH]);
  nd.exp(a).astype('i4');
  new Uint8Array(a.buffer).fill(byte);
  expect(nd.power(a.fill(2), 0.3).get(0)).toBeCloseTo(2 ** 0.3, 14);
  expect(nd.exp(a.fill(2), { out: a }).astype('i4').sum()).toBe(BigInt(7 * LENGTH));
});

test('more large arrays can be alive than a process has room for WebAssembly memories', () => {
  const arrays = Array.from({ length: 14_000 }, () => nd.zeros([2 ** 19]));
  expect(nd.add(arrays.at(-1), 1).sum()).toBe(2 ** 19);
});
