import { expect, test } from 'vitest';
import { typeFaults } from '../../../test/type-faults.ts';

test('a dtype written as a literal types its fields', () => {
  expect(typeFaults(new URL('dtype-types.ts', import.meta.url))).toBe('');
});

test('a dtype written as a literal types the typed array, and looser programs still compile', () => {
  expect(typeFaults(new URL('element-types.ts', import.meta.url))).toBe('');
});
