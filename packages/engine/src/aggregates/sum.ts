import { dataType, isDecimal, isFloat, isSigned, type ColumnType } from '@strida/columns';
import { newCol, type Col } from '../kernel/cols.ts';
import { compare } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import type { AggregateDefinition, MergedState } from './definition.ts';
import { mergeSums, partialSum, totalsOf } from './totals.ts';

export const SUM_STATE: MergedState = {
  types: (type) =>
    isFloat(type)
      ? ['int64', 'float64', 'float64']
      : Array<ColumnType>(isDecimal(type) ? 4 : 3).fill('int64'),
  merge: mergeSums,
};

function decimalTotals(
  kernel: QueryKernel,
  [counts, lows, highs, wraps]: Col[],
  type: ColumnType,
): [Col, number] {
  const { length } = counts;
  const [totals, faults] = [
    newCol(kernel, type, length, compare(kernel, 'gt', counts, 0n)),
    kernel.allocate(length),
  ];
  kernel.call.decimalsOfSums(lows.values, highs.values, wraps.values, totals.values, faults, length);
  return [totals, faults];
}

export const SUM: AggregateDefinition = {
  resultType: (type) => dataType(type).sum,
  update: partialSum,
  partial: SUM_STATE,
  finish(kernel, states, type) {
    if (isDecimal(type)) return decimalTotals(kernel, states, dataType(type).sum!);
    const { floats, integers, faults } = totalsOf(kernel, states, isSigned(dataType(type).sum!));
    return [integers ?? floats, faults];
  },
  overflowRemedy: 'Cast the column to float64 first.',
};
