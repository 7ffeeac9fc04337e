import { arrayOf } from '../array/from-values.ts';
import type { NDArray } from '../array/ndarray.ts';
import type { Computation } from './computation.ts';
import { astypeSteps } from './copying.ts';

/** Any operand as booleans: true where it is not zero or empty. */
export function truthOf(value: unknown): Computation<NDArray> {
  return astypeSteps(arrayOf(value), '?', { copy: false });
}
