import { describe, expect, test } from 'vitest';
import { disagreements, readCalls } from './recorded-calls.ts';

// The codes that each kind of call may fail with.
const CODES = {
  casts: ['TYPE_MISMATCH'],
  views: ['INVALID_ARGUMENT', 'OUT_OF_RANGE', 'SHAPE_MISMATCH'],
  elementwise: ['OUT_OF_RANGE', 'SHAPE_MISMATCH', 'TYPE_MISMATCH'],
  selections: ['SHAPE_MISMATCH', 'OUT_OF_RANGE'],
  reductions: ['SHAPE_MISMATCH', 'OUT_OF_RANGE'],
  routines: ['INVALID_ARGUMENT', 'UNKNOWN_COLUMN', 'SHAPE_MISMATCH', 'OUT_OF_RANGE'],
};

describe.each(Object.keys(CODES))('%s agree with NumPy', (name) => {
  const { inputs, groups } = readCalls(name);
  test.each(Object.keys(groups))('%s', (title) => {
    expect(disagreements(inputs, groups[title], CODES[name]).join('\n')).toBe('');
  });
});
