import { StridaError } from '@strida/runtime';
import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { RandomBits } from '../src/making/random-bits.ts';
import { readCalls } from './recorded-calls.ts';

const { defaultRng } = nd.random;
const { values, forms } = readCalls('generator');

test('xoshiro128** gives the published words from the state 1, 2, 3, 4', () => {
  const bits = new RandomBits(Int32Array.of(1, 2, 3, 4));
  expect(Array.from({ length: 10 }, () => bits.word())).toEqual([
    11520, 0, 5927040, 70819200, 2031721883, 1637235492, 1287239034, 3734860849, 3729100597, 4258142804,
  ]);
});

test.each(values)('the seed $seeds gives the values of the version in Python', (expected) => {
  const rng = defaultRng(expected.seeds.map(BigInt));
  expect(rng.random(4).tolist()).toEqual(expected.random);
  expect(rng.random(4, { dtype: 'f4' }).tolist()).toEqual(expected.float32);
  for (const [low, high, dtype, drawn] of expected.integers)
    expect(rng.integers(BigInt(low), BigInt(high), 6, { dtype }).tolist().map(String)).toEqual(drawn);
  expect(rng.normal({ size: 6 }).tolist()).toEqual(expected.normal.map((z) => expect.closeTo(z, 14)));
  expect(rng.permutation(9).tolist().map(Number)).toEqual(expected.permutation);
});

test("each call has the shape and dtype of NumPy's, or is refused as it is there", () => {
  const formOf = (name, args) => {
    try {
      const result = defaultRng(0)[name](...args);
      return result instanceof nd.NDArray ? `${String(result.dtype)} (${result.shape})` : 'plain';
    } catch (error) {
      return error instanceof StridaError ? 'throws' : String(error);
    }
  };
  const differing = forms.filter(([name, args, form]) => formOf(name, args) !== form);
  expect(differing.map((call) => `${JSON.stringify(call)}: ${formOf(call[0], call[1])}`)).toEqual([]);
});

test('a seed may be a number, a bigint, a list or a generator, and none gives new values', () => {
  const first = (seed?) => defaultRng(seed).random();
  expect([first(42n), first([42]), first(defaultRng(42))]).toEqual(Array(3).fill(first(42)));
  const others = [undefined, undefined, null, 0, 1, [0, 0], [0, 1], [1, 0], 2n ** 64n];
  expect(new Set(others.map(first)).size).toBe(others.length);
  for (const seed of [-1, 0.5, 2 ** 60, '1', [1, -1n]]) expect(() => first(seed)).toThrow('The seed must be');
});

test.each([
  ['random', []],
  ['random', [], { dtype: 'f4' }],
  ['normal', [3, 2]],
  ['uniform', [-1, 4]],
  ['integers', [-7, 2 ** 40]],
  ['integers', [-7, 9], { dtype: 'i1' }],
  ['integers', [0, 1], { dtype: '?', endpoint: true }],
  ['choice', [[5, 6, 7]]],
  ['choice', [9]],
])('%s gives the same values one at a time as all at once', (name, args, options?) => {
  const [rng, twin] = [defaultRng(1), defaultRng(1)];
  const singly = Array.from({ length: 9 }, () => rng[name](...args, options));
  expect(singly).toEqual(twin[name](...args, 9, options).tolist());
});

describe('seeded draws are spread as they should be', () => {
  const DRAWS = 60_000;

  /** Each count must be within 4.5 standard deviations of what its chance suggests. */
  function expectChances(draws: Iterable<unknown>, chances: Record<string, number>): void {
    const all = Array.from(draws, String);
    const counts: Record<string, number> = {};
    for (const draw of all) counts[draw] = (counts[draw] ?? 0) + 1;
    expect(Object.keys(counts).sort()).toEqual(Object.keys(chances).sort());
    for (const [draw, p] of Object.entries(chances))
      expect(Math.abs(counts[draw] - all.length * p), draw).toBeLessThan(
        4.5 * Math.sqrt(all.length * p * (1 - p)),
      );
  }
  const even = (...draws: unknown[]) => Object.fromEntries(draws.map((draw) => [draw, 1 / draws.length]));
  const repeated = (draw: () => nd.NDArray) => Array.from({ length: 4000 }, () => draw().tolist().join(''));

  test('floats, and pairs of neighbours', () => {
    const pairs = defaultRng(2).random([DRAWS, 2]).tolist();
    expectChances(
      pairs.map(([x, y]) => Math.floor(3 * x) * 3 + Math.floor(3 * y)),
      even(...Array(9).keys()),
    );
  });

  // With a plain remainder, the first third of each would come twice as often.
  test.each([3n * 2n ** 30n, 3n * 2n ** 31n, 3n * 2n ** 62n])('integers below %s', (high) => {
    const drawn = defaultRng(3).integers(0, high, DRAWS, { dtype: 'u8' }).tolist();
    expectChances(
      drawn.map((value) => value / (high / 3n)),
      even(0, 1, 2),
    );
  });

  test('integers with an endpoint, and with bounds for each column', () => {
    const drawn = defaultRng(4).integers([-2, 10], nd.array([0, 11], { dtype: '>i2' }), [DRAWS, 2], {
      endpoint: true,
    });
    expectChances(drawn.slice(':, 0'), even(-2, -1, 0));
    expectChances(drawn.slice(':, 1'), even(10, 11));
  });

  test('normal values, by whole standard deviations', () => {
    const drawn = defaultRng(5).normal([10, -1], [2, 0], [DRAWS, 2]);
    const bands = drawn
      .slice(':, 0')
      .toTypedArray()
      .map((x) => Math.min(Math.floor(Math.abs(x - 10) / 2), 3));
    expectChances(bands, { 0: 0.682689, 1: 0.27181, 2: 0.0428, 3: 0.0027 });
    expectChances(nd.greater(drawn.slice(':, 0'), 10), even(true, false));
    expect(nd.unique(drawn.slice(':, 1')).tolist()).toEqual([-1]);
  });

  test('uniform values', () => {
    expectChances(defaultRng(6).uniform(2, 5, DRAWS).astype('i4'), even(2, 3, 4));
  });

  test('permutations', () => {
    const rng = defaultRng(7);
    expectChances(
      repeated(() => rng.permutation(3)),
      even('012', '021', '102', '120', '201', '210'),
    );
  });

  test.each([3, 7])('two different items of %i', (length) => {
    const rng = defaultRng(8);
    const items = [...Array(length).keys()];
    const pairs = items.flatMap((a) => items.filter((b) => b !== a).map((b) => `${a}${b}`));
    expectChances(
      repeated(() => rng.choice(length, 2, { replace: false })),
      even(...pairs),
    );
  });

  test('items with chances', () => {
    const [rng, p] = [defaultRng(9), [0, 0.6, 0.3, 0.1, 0]];
    expectChances(rng.choice(5, DRAWS, { p }), { 1: 0.6, 2: 0.3, 3: 0.1 });
    const pairs = [12, 13, 21, 23, 31, 32].map((pair) => {
      const [first, second] = [p[Math.floor(pair / 10)], p[pair % 10]];
      return [pair, (first * second) / (1 - first)];
    });
    expectChances(
      repeated(() => rng.choice(5, 2, { p, replace: false })),
      Object.fromEntries(pairs),
    );
  });

  test('a few items of very many', () => {
    const drawn = defaultRng(10).choice(3e15, 3000, { replace: false }).tolist();
    expectChances(
      drawn.map((value) => value / 10n ** 15n),
      even(0, 1, 2),
    );
  });
});

test('shuffle moves whole rows or columns in place, as permutation does in a copy', () => {
  for (const axis of [0, 1]) {
    const matrix = nd.arange(20).astype('>i2').reshape(4, 5).T;
    const expected = matrix.take(defaultRng(1).permutation(matrix.shape[axis]), { axis }).tolist();
    expect(defaultRng(1).permutation(matrix, { axis }).tolist()).toEqual(expected);
    defaultRng(1).shuffle(matrix, { axis });
    expect(matrix.tolist()).toEqual(expected);
  }
  const order = defaultRng(1).permutation(5).tolist().map(Number);
  for (const items of [[0, 1, 2, 3, 4], Int8Array.of(0, 1, 2, 3, 4)]) {
    defaultRng(1).shuffle(items);
    expect([...items]).toEqual(order);
  }
});

test.each([
  [(rng) => rng.integers(0.5, 3), 'low and high must be whole numbers, not 0.5'],
  [(rng) => rng.integers([1, 2], { size: 3 }), 'does not broadcast'],
  [(rng) => rng.uniform([0, 3], 2), 'low is 3 and high is 2'],
  [(rng) => rng.integers(), 'not undefined'],
  [(rng) => rng.integers(0, 300, { dtype: 'u1' }), 'uint8 cannot hold 299'],
  [(rng) => rng.normal(0, 1, 3, { size: 3 }), 'size is given twice'],
  [(rng) => rng.normal('1'), 'loc must be a number'],
  [(rng) => rng.normal({ sigma: 1 }), 'no option "sigma"'],
  [(rng) => rng.random(2, 3), 'The options must be'],
  [(rng) => rng.choice(2, { p: [NaN, 1] }), 'p[0] is NaN'],
  [(rng) => rng.permutation(1e12), 'the most is'],
  [(rng) => rng.shuffle('abc'), 'shuffle takes an array'],
])('%s is refused', (call, words) => {
  expect(() => call(defaultRng(0))).toThrow(words);
});
