import { expect, test } from 'vitest';
import { typeFaults } from '../type-faults.ts';

test('static types follow a query', () => {
  expect(typeFaults(new URL('static-types.ts', import.meta.url))).toBe('');
});
