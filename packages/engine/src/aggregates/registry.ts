import { CORR } from './corr.ts';
import { COUNT, N_UNIQUE } from './count.ts';
import type { AggregateDefinition } from './definition.ts';
import { FIRST, LAST } from './first-last.ts';
import { MEAN } from './mean.ts';
import { MAX, MIN } from './min-max.ts';
import { MEDIAN, QUANTILE } from './quantile.ts';
import { STD } from './std.ts';
import { SUM } from './sum.ts';
import { VARIANCE } from './variance.ts';

export const AGGREGATES = {
  count: COUNT,
  nUnique: N_UNIQUE,
  sum: SUM,
  mean: MEAN,
  std: STD,
  variance: VARIANCE,
  median: MEDIAN,
  quantile: QUANTILE,
  corr: CORR,
  min: MIN,
  max: MAX,
  first: FIRST,
  last: LAST,
};

export type AggregateName = keyof typeof AGGREGATES;

export const isAggregate = (name: string): name is AggregateName => Object.hasOwn(AGGREGATES, name);

/** Why these aggregates cannot be merged from tasks' states, so that the rows must be kept; undefined if they can. */
export function whyRowsAreKept(names: readonly AggregateName[]): string | undefined {
  const find = (test: (definition: AggregateDefinition) => unknown): string | undefined =>
    names.find((name) => test(AGGREGATES[name]));
  // Distinct values are kept as further keys.
  const distinct = find(({ partial }) => partial === 'distinctValues');
  const ordered = find(({ needsRowOrder }) => needsRowOrder);
  if (distinct && ordered) return `${distinct} beside ${ordered} needs all the rows in one place.`;
  const whole = find(({ partial }) => partial === 'rows');
  return whole && `${whole} needs all of a group's values in one place.`;
}
