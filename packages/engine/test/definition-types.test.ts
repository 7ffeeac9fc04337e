import { expect, test } from 'vitest';
import { typeFaults } from '../../../test/type-faults.ts';

test('a verb with no distribution and a mapping that lacks a type do not compile', () => {
  expect(typeFaults(new URL('definition-types.ts', import.meta.url))).toBe('');
});
