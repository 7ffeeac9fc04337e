import { expect, test } from 'vitest';
import { typeFaults } from '../../../test/type-faults.ts';

test('static types follow the schema', () => {
  expect(typeFaults(new URL('static-types.ts', import.meta.url))).toBe('');
});
