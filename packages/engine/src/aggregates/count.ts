import { converted } from '../kernel/cols.ts';
import { groupRows } from '../kernel/grouping.ts';
import { compare, gather, rowsAsCol } from '../kernel/masks.ts';
import type { AggregateDefinition } from './definition.ts';
import { counted, summed } from './totals.ts';

export const COUNT: AggregateDefinition = {
  resultType: () => 'uint32',
  update: (kernel, groups, col) => [counted(kernel, groups, col.valid)],
  partial: { types: () => ['int64'], merge: (kernel, groups, [counts]) => [summed(kernel, groups, counts)] },
  finish: (kernel, [counts]) => [
    converted(kernel, counts, 'uint32'),
    compare(kernel, 'gt', counts, 0xffff_ffffn),
  ],
};

export const N_UNIQUE: AggregateDefinition = {
  ...COUNT,
  update(kernel, groups, col) {
    const { firstRows } = groupRows(kernel, [rowsAsCol(groups.ids), col]);
    const ids = { at: gather(kernel, rowsAsCol(groups.ids), firstRows).values, length: firstRows.length };
    return [counted(kernel, { ...groups, ids }, gather(kernel, col, firstRows).valid)];
  },
  partial: 'distinctValues',
};
