import { dataType, isFloat, isSigned } from '@strida/columns';
import type { AggregateDefinition, MergedState } from './definition.ts';
import { mergeSums, partialSum, totalsOf } from './totals.ts';

export const SUM_STATE: MergedState = {
  types: (type) => (isFloat(type) ? ['int64', 'float64', 'float64'] : ['int64', 'int64', 'int64']),
  merge: mergeSums,
};

export const SUM: AggregateDefinition = {
  resultType: (type) => dataType(type).sum,
  update: partialSum,
  partial: SUM_STATE,
  finish(kernel, states, type) {
    const { floats, integers, faults } = totalsOf(kernel, states, isSigned(dataType(type).sum!));
    return [integers ?? floats, faults];
  },
  overflowRemedy: 'Cast the column to float64 first.',
};
