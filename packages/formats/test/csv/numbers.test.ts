import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnOf, failure } from '../../../../test/reading.ts';

const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 5, numRuns, unbiased: true });

async function expectFloats(cells) {
  const [type, values] = await columnOf(cells);
  expect(type).toBe('float64');
  expect(cells.filter((cell, row) => !Object.is(values[row], Number(cell)))).toEqual([]);
}

test('decimals of every length are Number() bit for bit', async () => {
  const whole = digits(1, 18).chain((text) =>
    fc.nat(text.length - 1).map((cut) => String(BigInt(text.slice(cut)))),
  );
  const parts = fc.tuple(
    fc.constantFrom('', '-'),
    whole,
    fc.constantFrom('', '', '', '000', '0'.repeat(9)),
    digits(1, 22),
  );
  await expectFloats(
    sample(parts, 60_000).map(([sign, whole, zeros, fraction]) => `${sign}${whole}.${zeros}${fraction}`),
  );
});

test('every double reads back from its shortest and its longer spellings', async () => {
  const doubles = [
    ...sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 10_000),
    ...sample(fc.integer(), 10_000).map((n) => n / 7919),
  ];
  const isFinite = (cell) => Number.isFinite(Number(cell));
  await expectFloats(
    doubles
      .flatMap((x) => [
        x.toExponential(),
        x.toExponential(17),
        x.toExponential(8).toUpperCase(),
        x.toExponential(30),
      ])
      .filter(isFinite),
  );
  await expectFloats(doubles.slice(10_000).flatMap((x) => [String(x), x.toPrecision(17), x.toFixed(3)]));
});

test('values halfway between two doubles round to even', async () => {
  const halves = sample(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), 3000).flatMap((n) => [
    `${n}.5`,
    `${n}.49`,
    `${n}.501`,
    `${2n * n + 1n}.0`,
    `${n}.5000000000000000000001`,
  ]);
  await expectFloats([
    ...halves,
    '4.9e-324',
    '2.4703282292062327e-324',
    '2.2250738585072011e-308',
    '1.7976931348623157e308',
    '-0.0',
    '-0',
    '.5',
    '5.',
    '+1.5',
    '1e-400',
  ]);
});

test.each([
  ['int32', -(2n ** 31n), 2n ** 31n - 1n],
  ['int64', -(2n ** 63n), 2n ** 63n - 1n],
  ['uint64', 0n, 2n ** 64n - 1n],
])('%s is inferred, and equals BigInt() at every length', async (type, min, max) => {
  const numbers = [
    min,
    max,
    ...sample(fc.tuple(fc.bigInt(min, max), fc.bigInt(0n, 19n)), 8000).map(([n, cut]) => n / 10n ** cut),
  ];
  const [found, values] = await columnOf(numbers.map(String));
  expect([found, values.map(BigInt)]).toEqual([type, numbers]);
});

test.each(
  [8, 16, 32, 64].flatMap((bits) => [
    [`int${bits}`, -(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n],
    [`uint${bits}`, 0n, 2n ** BigInt(bits) - 1n],
  ]),
)('a given %s takes its extremes and refuses their neighbours', async (type, min, max) => {
  const options = { schema: { v: type } };
  expect((await columnOf([min, max, '007', '12.0', '-0'], options))[1].map(BigInt)).toEqual([
    min,
    max,
    7n,
    12n,
    0n,
  ]);
  for (const cell of [min - 1n, max + 1n, '1.5', '-', '.0']) {
    expect(await failure(columnOf([1, cell], options))).toMatchObject({
      code: 'TYPE_MISMATCH',
      line: 3,
      column: 'v',
    });
  }
});

test('a cell is a number exactly when a plain pattern says so', async () => {
  const cells = sample(
    fc.string({ unit: fc.constantFrom(...'0011299.-+eE :/'), minLength: 1, maxLength: 6 }),
    1500,
  );
  for (const cell of new Set(cells.filter((text) => text.trim() !== ''))) {
    const isNumber =
      /^ *[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)? *$/i.test(cell) && Number.isFinite(Number(cell));
    const [, values] = await columnOf(['0.5', cell], { thousands: '' });
    expect(values, cell).toEqual(isNumber ? [0.5, Number(cell)] : ['0.5', cell]);
  }
});

test('a given float32 rounds, but does not overflow', async () => {
  const options = { schema: { v: 'float32' } };
  expect(await columnOf(['0.1', '16777217', 'inf'], options)).toEqual([
    'float32',
    [Math.fround(0.1), 16777216, Infinity],
  ]);
  expect((await failure(columnOf(['1e39'], options))).code).toBe('TYPE_MISMATCH');
});
