import { expect, test } from 'vitest';
import { typeFaults } from './type-faults.ts';

test('the options of a read, a write or a run take undefined under exactOptionalPropertyTypes', () => {
  const fixture = new URL('optional-types.ts', import.meta.url);
  expect(typeFaults(fixture, { exactOptionalPropertyTypes: true })).toBe('');
});
