import { floatOfNumbers, type AggregateDefinition } from './definition.ts';
import { SUM_STATE } from './sum.ts';
import { meansOf, partialSum } from './totals.ts';

export const MEAN: AggregateDefinition = {
  resultType: floatOfNumbers,
  update: partialSum,
  partial: SUM_STATE,
  finish: (kernel, states) => [meansOf(kernel, states)],
};
