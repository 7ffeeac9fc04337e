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
    const [firsts, ends] = [starts, starts + 4].map((at) => rowsAsCol({ at, length }));
    const medians = newCol(kernel, 'float64', length, compare(kernel, 'lt', firsts, ends));
    kernel.call.findMedians(keys.values, starts, medians.values, length);
    return [medians];
  },
  partial: 'rows',
  finish: (_, [medians]) => [medians],
};
