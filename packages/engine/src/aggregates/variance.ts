import { newCol } from '../kernel/cols.ts';
import { compare } from '../kernel/masks.ts';
import type { AggregateDefinition } from './definition.ts';
import { STD } from './std.ts';

export const VARIANCE: AggregateDefinition = {
  ...STD,
  // The square of the deviation would be rounded twice more: that of 1 and 3 would not be 2.
  finish(kernel, [counts, , , squares]) {
    const variances = newCol(kernel, 'float64', counts.length, compare(kernel, 'gt', counts, 1n));
    kernel.call.variancesOfSquares(counts.values, squares.values, variances.values, counts.length);
    return [variances];
  },
};
