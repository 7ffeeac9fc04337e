// Squares are taken about each task's own mean, which loses nothing when the values are far from zero.
import { converted, newCol, zeros, type Col } from '../kernel/cols.ts';
import type { Groups } from '../kernel/grouping.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { compare } from '../kernel/masks.ts';
import { floatOfNumbers, type AggregateDefinition } from './definition.ts';
import { SUM_STATE } from './sum.ts';
import { meansOf, mergeSums, partialSum } from './totals.ts';

/** About each group's mean. With `within` and `weights`, the column holds the means of parts, and those are their own squares and counts. */
function sumOfSquares(
  kernel: QueryKernel,
  groups: Groups,
  sums: Col[],
  col: Col,
  within = 0,
  weights = 0,
): Col {
  const { length, values: counts } = sums[0];
  const squares = zeros(kernel, 'float64', length);
  const ofGroups = [
    counts,
    meansOf(kernel, sums).values,
    squares.values,
    kernel.allocate(8 * length),
  ] as const;
  const ofRows = [groups.ids.at, col.values, within, weights, col.valid] as const;
  kernel.call.sumSquares(...ofRows, ...ofGroups, length, col.length);
  return squares;
}

export const STD: AggregateDefinition = {
  resultType: floatOfNumbers,
  update(kernel, groups, col) {
    const floats = converted(kernel, col, 'float64');
    const sums = partialSum(kernel, groups, floats);
    return [...sums, sumOfSquares(kernel, groups, sums, floats)];
  },
  partial: {
    types: () => [...SUM_STATE.types('float64'), 'float64'],
    merge(kernel, groups, states) {
      const sums = mergeSums(kernel, groups, states);
      const [weights, , , within] = states;
      return [
        ...sums,
        sumOfSquares(kernel, groups, sums, meansOf(kernel, states), within.values, weights.values),
      ];
    },
  },
  finish(kernel, [counts, , , squares]) {
    const deviations = newCol(kernel, 'float64', counts.length, compare(kernel, 'gt', counts, 1n));
    kernel.call.deviationsOfSquares(counts.values, squares.values, deviations.values, counts.length);
    return [deviations];
  },
};
