import { gather } from '../kernel/masks.ts';
import { picking, valuesAt, type AggregateDefinition } from './definition.ts';

export const FIRST: AggregateDefinition = {
  ...picking((kernel, groups, col) => gather(kernel, col, groups.firstRows)),
  ignoresValues: true,
};

export const LAST: AggregateDefinition = {
  ...picking((kernel, groups, col) =>
    valuesAt(kernel, groups, col, (rows) => kernel.call.findLastRows(groups.ids.at, rows, groups.ids.length)),
  ),
  ignoresValues: true,
  needsRowOrder: true,
};
