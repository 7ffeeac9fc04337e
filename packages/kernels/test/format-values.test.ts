import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FormatKernel } from '../src/index.ts';

const kernel = new FormatKernel();
const out = kernel.heapStart;
kernel.reserve(out + 64);
const textTo = (end: number) => kernel.bytes.toString('latin1', out, end);
const double = (value: number) => textTo(kernel.call.writeDouble(out, value));
const single = (value: number) => textTo(kernel.call.writeSingle(out, value));
const words = (count: number) =>
  Uint32Array.from(fc.sample(fc.noBias(fc.nat(2 ** 32 - 1)), { seed: 5, numRuns: count }));

test('a double is written as String writes it', () => {
  const values = [...new Float64Array(words(100_000).buffer), 0, NaN, Infinity, -Infinity, Number.MAX_VALUE];
  for (let power = -1074; power < 1024; power++)
    values.push(2 ** power, 2 ** power * (1 + 2 ** -52), 2 ** power * (1 - 2 ** -53), 3 * 2 ** power);
  for (let power = -323; power < 309; power++) values.push(Number(`1e${power}`), Number(`-9.5e${power}`));
  for (const [index, word] of words(50_000).entries())
    values.push(Number(`${word >> (index % 29)}e${(index % 31) - 16}`), word / 7, word * 2 ** (index % 40));
  expect(values.filter((value) => !Object.is(value, -0) && double(value) !== String(value))).toEqual([]);
  expect([double(-0), single(-0)]).toEqual(['-0', '-0']);
});

test('a float32 reads back, and one digit fewer would not', () => {
  const values = [...new Float32Array(words(50_000).buffer)].filter(Number.isFinite);
  for (let power = -149; power < 128; power++) values.push(2 ** power);
  const wrong = values.filter((value) => {
    const text = single(value);
    const digits = Number(text)
      .toExponential()
      .replace(/e.*|\D/g, '').length;
    const isShortest = digits === 1 || Math.fround(Number(value.toPrecision(digits - 1))) !== value;
    return Math.fround(Number(text)) !== value || text !== String(Number(text)) || !isShortest;
  });
  expect(wrong).toEqual([]);
});

test('the float32 that double rounding would change takes one more digit', () => {
  const value = Math.fround(7.0385307e-26);
  expect(Math.fround(7.038531e-26)).not.toBe(value);
  expect(single(value)).toBe('7.0385307e-26');
});

test('dates and times are those of toISOString', () => {
  const iso = (millis: number) => new Date(millis).toISOString();
  const days = [...words(5000)].map((word) => (word % 2e8) - 1e8);
  for (const start of [-720_000, -26_000, 10_500, 2_932_500])
    for (let day = start; day < start + 1500; day++) days.push(day);
  expect(days.map((day) => textTo(kernel.call.writeDate(out, day)))).toEqual(
    days.map((day) => iso(day * 864e5).slice(0, -14)),
  );
  const times = [...words(5000)].map((word, index) => (word - 2 ** 31) * 10 ** (index % 7));
  expect(times.map((time) => textTo(kernel.call.writeTimestamp(out, BigInt(time) * 1000n, true)))).toEqual(
    times.map((time) => iso(time).replace('.000', '')),
  );
  expect(textTo(kernel.call.writeTimestamp(out, -1n, false))).toBe('1969-12-31T23:59:59.999999');
  expect(textTo(kernel.call.writeTimestamp(out, 2n - 2n ** 63n, true))).toBe(
    '-290308-12-21T19:59:05.224194Z',
  );
  expect(textTo(kernel.call.writeDate(out, 2 ** 31 - 2))).toBe('+5881580-07-10');
});
