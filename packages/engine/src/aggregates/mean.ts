import { isDecimal, scaleOf, type ColumnType } from '@strida/columns';
import { newCol, type Col } from '../kernel/cols.ts';
import { compare } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { floatOfNumbers, type AggregateDefinition } from './definition.ts';
import { SUM_STATE } from './sum.ts';
import { meansOf, partialSum } from './totals.ts';

function decimalMeans(kernel: QueryKernel, [counts, lows, highs, wraps]: Col[], type: ColumnType): Col {
  const means = newCol(kernel, 'float64', counts.length, compare(kernel, 'gt', counts, 0n));
  const sums = [counts.values, lows.values, highs.values, wraps.values] as const;
  kernel.call.meansOfDecimals(...sums, scaleOf(type), means.values, means.length);
  return means;
}

export const MEAN: AggregateDefinition = {
  resultType: floatOfNumbers,
  update: partialSum,
  partial: SUM_STATE,
  finish: (kernel, states, type) => [
    isDecimal(type) ? decimalMeans(kernel, states, type) : meansOf(kernel, states),
  ],
};
