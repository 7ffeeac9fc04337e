import { FRACTION } from '../expr/node.ts';
import { settingParam } from '../functions/definition.ts';
import { converted, orderKeys, zeros } from '../kernel/cols.ts';
import { groupCount, listByIds } from '../kernel/grouping.ts';
import { compare, gather, rowsAsCol } from '../kernel/masks.ts';
import { floatOfNumbers, type AggregateDefinition } from './definition.ts';

export const MEDIAN: AggregateDefinition = {
  resultType: floatOfNumbers,
  update(kernel, groups, col, { setting: q = 0.5 }) {
    const length = groupCount(groups);
    const { starts, rows } = listByIds(kernel, groups.ids, length, col.valid);
    const keys = gather(kernel, { ...orderKeys(kernel, converted(kernel, col, 'float64')), valid: 0 }, rows);
    const [firsts, ends] = [starts, starts + 4].map((at) => rowsAsCol({ at, length }));
    const quantiles = { ...zeros(kernel, 'float64', length), valid: compare(kernel, 'lt', firsts, ends) };
    kernel.call.findQuantiles(keys.values, starts, q as number, quantiles.values, length);
    return [quantiles];
  },
  partial: 'rows',
  finish: (_, [quantiles]) => [quantiles],
};

export const QUANTILE: AggregateDefinition = { ...MEDIAN, setting: settingParam('The q', FRACTION) };
