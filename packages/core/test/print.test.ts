import { readFileSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import {
  arange,
  array,
  array2string,
  arrayRepr,
  arrayStr,
  broadcastTo,
  getPrintoptions,
  ndarray,
  setPrintoptions,
} from '@strida/core';

const cases = JSON.parse(readFileSync(new URL('fixtures/printing.json', import.meta.url), 'utf8'));
const defaults = getPrintoptions();
afterEach(() => setPrintoptions(defaults));

test('repr, str and array2string give the text that NumPy gives', () => {
  for (const { dtype, shape, bytes, options, keywords, repr, str, text } of cases) {
    const a = ndarray(shape, { dtype, buffer: Uint8Array.from(Buffer.from(bytes, 'base64')).buffer });
    setPrintoptions({ ...defaults, ...options });
    expect.soft(arrayRepr(a)).toBe(repr);
    expect.soft(array2string(a, keywords), repr).toBe(text);
    // The str of one lone text differs on purpose.
    if (shape.length > 0 || !'SU'.includes(a.dtype.kind)) expect.soft(arrayStr(a), repr).toBe(str);
  }
});

test('an array is shortened past 1,000 items unless the threshold says otherwise', () => {
  expect(array2string(arange(1001), { separator: ',' })).toBe('[   0,   1,   2,..., 998, 999,1000]');
  expect(array2string(arange(1000))).not.toContain('...');
  expect(array2string(arange(1001), { threshold: Infinity })).not.toContain('...');
});

test('a million million items print, since only those shown are read', () => {
  expect(arrayStr(broadcastTo(array([1.5]), [1e12]))).toBe('[1.5 1.5 1.5 ... 1.5 1.5 1.5]');
});

test('a lone text cannot send control characters to the terminal', () => {
  expect(arrayStr(array('a\x1b[2J'))).toBe('a\\u001b[2J');
});

test('bad print options are refused and change nothing', () => {
  expect(() => setPrintoptions({ precision: 2, treshold: 5 } as never)).toThrow('Did you mean "threshold"?');
  expect(() => array2string(arange(3), { threshold: NaN })).toThrow('threshold must be');
  expect(getPrintoptions()).toEqual(defaults);
});
