// assembly/query/correlation.ts describes the state.
import type { ColumnType } from '@strida/columns';
import { converted, cutInto, newCol, zeros, type Col } from '../kernel/cols.ts';
import { groupCount, type Groups } from '../kernel/grouping.ts';
import { both, compare } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { joinPieces } from '../kernel/transfer.ts';
import { floatOfNumbers, type AggregateDefinition } from './definition.ts';

const STATE_TYPES = Array.from({ length: 10 }, (): ColumnType => 'float64');

/** The columns of a state that `add` builds up from zeros. */
function stateOf(kernel: QueryKernel, groups: Groups, add: (states: number, count: number) => void): Col[] {
  const count = groupCount(groups);
  const all = zeros(kernel, 'float64', STATE_TYPES.length * count);
  add(all.values, count);
  return cutInto(all, STATE_TYPES.length);
}

export const CORR: AggregateDefinition = {
  resultType: floatOfNumbers,
  isOfPairs: true,
  update(kernel, groups, col, { paired }) {
    const { at, length } = groups.ids;
    const [x, y] = [col, paired!].map((each) => converted(kernel, each, 'float64'));
    const valid = both(kernel, x.valid, y.valid, length);
    return stateOf(kernel, groups, (...state) =>
      kernel.call.addPairs(at, x.values, y.values, valid, ...state, length),
    );
  },
  partial: {
    types: () => STATE_TYPES,
    merge(kernel, groups, states) {
      const { at, length } = groups.ids;
      const parts = joinPieces(kernel, 'float64', states);
      return stateOf(kernel, groups, (...state) =>
        kernel.call.mergePairs(at, parts.values, ...state, length),
      );
    },
  },
  finish(kernel, states) {
    const [counts] = states;
    const result = newCol(kernel, 'float64', counts.length, compare(kernel, 'gt', counts, 1));
    kernel.call.correlationsOfPairs(
      joinPieces(kernel, 'float64', states).values,
      result.values,
      result.length,
    );
    return [result];
  },
};
