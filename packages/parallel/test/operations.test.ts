import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { failure, startWorkers } from '../../../test/reading.ts';
import * as nd from '../../strida/src/array.ts';
import * as parallel from '../../strida/src/parallel.ts';

beforeAll(() => startWorkers(7));

const ROWS = 330_007;
const seeds = Float64Array.from(
  { length: 3 * ROWS },
  (_, index) => (Math.imul(index + 1, 0x9e3779b1) >>> 8) / 2 ** 17,
);

function expectSame(found, expected) {
  if (Array.isArray(expected)) return expected.forEach((each, index) => expectSame(found[index], each));
  if (!(expected instanceof nd.NDArray)) return expect(found).toBe(expected);
  expect([found.dtype.descr, found.shape]).toEqual([expected.dtype.descr, expected.shape]);
  expect(Buffer.compare(found.tobytes(), expected.tobytes())).toBe(0);
}

const types = fc.constantFrom(
  '?',
  'i1',
  'u2',
  '>i2',
  'i4',
  '>u4',
  'i8',
  'u8',
  'f2',
  'f4',
  '>f4',
  'f8',
  '>f8',
);
const LAYOUTS = {
  packed: (a) => a,
  reversed: (a) => a.slice('::-1'),
  stepped: (a) => a.slice('1::2'),
  transposed: (a) => a.reshape([-1, 3]).T,
  columns: (a) => a.reshape([-1, 3]).slice(':, :2'),
  field: (a) => nd.rec.fromarrays([a.astype('u1'), a]).field('f1'),
  unshared: (a) => nd.frombuffer(a.tobytes(), { dtype: a.dtype }),
};

test('each parallel function gives the bytes of its synchronous form', async () => {
  const calls = [
    [(a, type, options) => parallel.astype(a, type, options), (a, type) => a.astype(type)],
    [(a, _, options) => parallel.copy(a, options), (a) => a.copy()],
    [(a, _, options) => parallel.sum(a, options), (a) => a.sum()],
    [(a, _, options) => parallel.sum(a, { axis: 0, ...options }), (a) => a.sum({ axis: 0 })],
    [(a, _, options) => parallel.isin(a, [1, 7, 64], options), (a) => nd.isin(a, [1, 7, 64])],
    [(a, _, options) => parallel.nonzero(nd.less(a, 9), options), (a) => nd.nonzero(nd.less(a, 9))],
    [(a, _, options) => parallel.compress(nd.less(a, 60), a, options), (a) => nd.compress(nd.less(a, 60), a)],
    [
      (a, _, options) => parallel.where(nd.less(a, 60), a, 0.5, options),
      (a) => nd.where(nd.less(a, 60), a, 0.5),
    ],
    ...['equal', 'notEqual', 'less', 'lessEqual', 'greater', 'greaterEqual'].map((name) => [
      (a, type, options) => parallel[name](a, a.astype(type), options),
      (a, type) => nd[name](a, a.astype(type)),
    ]),
  ];
  for (const [seed, [onPool, here]] of calls.entries()) {
    await fc.assert(
      fc.asyncProperty(types, types, fc.constantFrom(...Object.keys(LAYOUTS)), async (from, to, layout) => {
        const a = LAYOUTS[layout](nd.array(seeds, { dtype: from }));
        const expected = here(a, to);
        for (const threads of [1, 2, 7]) expectSame(await onPool(a, to, { threads }), expected);
      }),
      { seed, numRuns: 5, endOnFailure: true },
    );
  }
});

test.each([1, 2, 7])('records convert as they do synchronously, on %i threads', async (threads) => {
  const matrix = nd.array(seeds).reshape([-1, 3]);
  const dtype = nd.dtype('u1,>i4,f4', { align: true });
  const records = await parallel.unstructuredToStructured(matrix, { dtype, threads });
  expect(records.item(ROWS - 1)).toEqual([
    Math.trunc(seeds.at(-3)),
    Math.trunc(seeds.at(-2)),
    Math.fround(seeds.at(-1)),
  ]);
  expectSame(records, nd.unstructuredToStructured(matrix, { dtype }));
  expectSame(await parallel.fromarrays(matrix.T, { dtype, threads }), nd.rec.fromarrays(matrix.T, { dtype }));
  expectSame(
    await parallel.structuredToUnstructured(records, { threads }),
    nd.structuredToUnstructured(records),
  );
  expectSame(await parallel.repackFields(records, { threads }), nd.repackFields(records));
});

test.each([false, true])('isin of close integers agrees with a Set (invert: %s)', async (invert) => {
  const values = Int32Array.from(seeds, (seed) => seed - 64);
  const wanted = new Set([-64, -1, 0, 63, 500]);
  const found = await parallel.isin(values, wanted, { invert });
  expectSame(found.view('u1'), nd.asarray(Uint8Array.from(values, (value) => wanted.has(value) !== invert)));
});

test.each([
  [Int32Array, -(2 ** 31), [2 ** 31 - 1, 2 ** 31, 2 ** 31 + 5]],
  [Int32Array, 2 ** 31 - 100, [-(2 ** 31), -(2 ** 31) + 3]],
  [Uint32Array, 2 ** 32 - 100, [2 ** 32 - 1, 2 ** 32, 2 ** 32 + 5]],
  [Uint32Array, 2 ** 32 - 100, [-1, 0, 5]],
  [Int16Array, -64, [-1, 7, 65535]],
])('isin of %o near %i does not wrap %j round', async (Values, first, wanted) => {
  const values = Values.from(seeds, (seed) => first + Math.trunc(seed));
  const expected = Uint8Array.from(values, (value) => wanted.includes(value));
  expectSame((await parallel.isin(values, wanted)).view('u1'), nd.asarray(expected));
});

test.each([Int8Array, Int16Array, Float32Array, Float64Array])(
  'masks and comparisons of %o agree with plain loops',
  async (Values) => {
    const values = Values.from(seeds.subarray(5));
    const others = values.toReversed();
    const flags = (holds) => nd.asarray(Uint8Array.from(values, holds));
    const mask = await parallel.greater(values, 40);
    expectSame(
      mask.view('u1'),
      flags((value) => value > 40),
    );
    expectSame(
      (await parallel.less(values, 40)).view('u1'),
      flags((value) => value < 40),
    );
    expectSame(
      (await parallel.less(values, others)).view('u1'),
      flags((value, at) => value < others[at]),
    );
    const repeated = nd.broadcastTo(Values.of(3), values.length);
    expectSame(
      (await parallel.less(repeated, 4)).view('u1'),
      flags(() => true),
    );
    expectSame(await parallel.compress(mask, values), nd.asarray(values.filter((value) => value > 40)));
    const chosen = values.map((value, at) => (value > 40 ? value : others[at]));
    expectSame(await parallel.where(mask, values, others), nd.asarray(chosen));
  },
);

test('out is reused, and may overlap the input or be ordinary memory', async () => {
  const a = nd.array(seeds);
  const out = nd.zeros(a.size, { dtype: 'i4' });
  expect(await parallel.astype(a, 'i4', { out })).toBe(out);
  expectSame(out, nd.asarray(Int32Array.from(seeds)));

  const plain = new Float32Array(a.size);
  await parallel.astype(a, 'f4', { out: nd.asarray(plain) });
  expectSame(nd.asarray(plain), nd.asarray(Float32Array.from(seeds)));

  await parallel.copy(a.slice(':-5'), { out: a.slice('5:') });
  expectSame(a, nd.asarray(seeds.slice().copyWithin(5, 0)));
  // A second handle on the same memory, as a thread would hand back.
  const alias = nd.ndarray(a.shape, { buffer: structuredClone(a.buffer), offset: a.offset });
  await parallel.copy(alias.slice('::-1'), { out: a });
  expectSame(a, nd.asarray(seeds.slice().copyWithin(5, 0).reverse()));

  expect((await failure(parallel.astype(a, 'f8', { out }))).code).toBe('TYPE_MISMATCH');
  expect((await failure(parallel.copy(a, { out: a.slice('1:') }))).code).toBe('SHAPE_MISMATCH');
});

test('calls that write different fields of the same records do not disturb each other', async () => {
  const records = nd.zeros(seeds.length, { dtype: 'i4,f8' });
  await Promise.all([
    parallel.astype(seeds, 'i4', { out: records.field('f0') }),
    parallel.copy(seeds, { out: records.field('f1') }),
  ]);
  expectSame(records.field('f0'), nd.asarray(Int32Array.from(seeds)));
  expectSame(records.field('f1'), nd.asarray(seeds));
});

test('a failed cast names the first bad item at any thread count', async () => {
  const a = nd.array(seeds);
  a.set(400_001, NaN);
  a.set(900_000, 1e30);
  for (const threads of [1, 2, 7]) {
    expect(await failure(parallel.astype(a, 'i4', { threads }))).toMatchObject({
      code: 'TYPE_MISMATCH',
      message: expect.stringContaining('400001 is NaN'),
    });
  }
});

test('progress rises to its total, and an unknown option is refused', async () => {
  const seen = [];
  await parallel.copy(nd.array(seeds), { onProgress: (progress) => seen.push(progress) });
  expect(seen.length).toBeGreaterThan(3);
  expect(seen.at(-1).done).toBe(seen[0].total);
  expect((await failure(parallel.copy([1], { thread: 2 }))).message).toContain('Did you mean "threads"?');
});
