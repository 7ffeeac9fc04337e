import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { disagreements, readCalls } from './recorded-calls.ts';

const CODES = ['INVALID_ARGUMENT', 'SHAPE_MISMATCH'];
const { inputs, groups } = readCalls('making');

describe('as NumPy does', () => {
  test.each(Object.keys(groups))('%s', (title) => {
    expect(disagreements(inputs, groups[title], CODES).join('\n')).toBe('');
  });
});

test('a copy in any order owns its memory, and records keep their fields as properties', () => {
  const points = nd.rec.fromarrays([nd.arange(6).reshape(2, 3)], { names: 'x' });
  const copy = points.copy({ order: 'F' });
  expect([copy.flags.owndata, copy.flags.fContiguous, copy.x.get(0, 1)]).toEqual([true, true, 1n]);
  expect(points.ravel({ order: 'F' }).x.tolist()).toEqual([0n, 3n, 1n, 4n, 2n, 5n]);
  expect(copy.ravel({ order: 'F' }).base).toBe(copy);
});

test('getfield writes through, unless the array is read-only', () => {
  const pixels = nd.zeros([2], { dtype: 'u4' });
  pixels.getfield('u1', 1).assign([1, 2]);
  expect(pixels.tolist()).toEqual([256, 512]);
  expect(() => nd.broadcastTo(pixels, [2, 2]).getfield('u1').fill(1)).toThrow('read-only');
  expect(() => pixels.getfield('u2', 3)).toThrow('ends at byte 5, but an item has 4 bytes');
});
