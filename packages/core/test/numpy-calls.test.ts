import { describe, expect, test } from 'vitest';
import { disagreements, readCalls } from './recorded-calls.ts';

describe.each(['casts', 'views', 'elementwise', 'selections', 'reductions', 'routines'])(
  '%s agree with NumPy',
  (name) => {
    const { inputs, groups } = readCalls(name);
    test.each(Object.keys(groups))('%s', (title) => {
      expect(disagreements(inputs, groups[title]).join('\n')).toBe('');
    });
  },
);
