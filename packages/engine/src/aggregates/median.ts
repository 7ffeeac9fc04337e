import { converted, newCol, orderKeys } from '../kernel/cols.ts';
import { groupCount, listByIds } from '../kernel/grouping.ts';
import { compare, gather, rowsAsCol } from '../kernel/masks.ts';
import { floatOfNumbers, type AggregateDefinition } from './definition.ts';

export const MEDIAN: AggregateDefinition = {
  resultType: floatOfNumbers,
  update(kernel, groups, col) {
    const length = groupCount(groups);
    const { starts, rows } = listByIds(kernel, groups.ids, length, col.valid);
    const keys = gather(kernel, { ...orderKeys(kernel, converted(kernel, col, 'float64')), valid: 0 }, rows);
    const hasRows = compare(
      kernel,
      'lt',
      rowsAsCol({ at: starts, length }),
      rowsAsCol({ at: starts + 4, length }),
    );
    const medians = newCol(kernel, 'float64', length, hasRows);
    kernel.call.findMedians(keys.values, starts, medians.values, length);
    return [medians];
  },
  partial: 'rows',
  finish: (_, [medians]) => [medians],
};
