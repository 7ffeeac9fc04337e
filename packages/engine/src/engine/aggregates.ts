// Each aggregate turns rows into a few columns of state for each group, merges such states, and finishes them.
import { isBool, isFloat, isInteger, isSigned, type ColumnType } from '@strida/columns';
import { converted, newCol, orderKeys, type Col } from './cols.ts';
import { extremes, valuesAt } from './group-picks.ts';
import { counted, meansOf, mergeSums, partialSum, summed, sumOfSquares, totalsOf } from './group-totals.ts';
import { groupCount, groupRows, listByIds, type Groups } from './grouping.ts';
import { gather, relation, rowsAsCol } from './masks.ts';
import type { Workbench } from './workbench.ts';

export interface Aggregator {
  /** The result's type for an argument's; undefined if it cannot take that. */
  resultType(type: ColumnType): ColumnType | undefined;
  /** It chooses a row without looking at its value. */
  readonly ignoresValues?: boolean;
  stateTypes(type: ColumnType): ColumnType[];
  partial(bench: Workbench, groups: Groups, values: Col): Col[];
  /** Missing where the result needs all of a group's values at once. */
  merge?(bench: Workbench, groups: Groups, states: Col[]): Col[];
  /** Also gives a mask of the groups whose result overflows, if any can. */
  finish(bench: Workbench, states: Col[], type: ColumnType): [Col, faults?: number];
}

const isSummable = (type: ColumnType): boolean => isInteger(type) || isFloat(type) || isBool(type);

const sumStates = (type: ColumnType): ColumnType[] =>
  isFloat(type) ? ['int64', 'float64', 'float64'] : ['int64', 'int64', 'int64'];
const toFloat = (type: ColumnType): ColumnType | undefined => (isSummable(type) ? 'float64' : undefined);
const sumType = (type: ColumnType): ColumnType =>
  isFloat(type) ? 'float64' : isInteger(type) && !isSigned(type) ? 'uint64' : 'int64';

function finishCounts(bench: Workbench, [counts]: Col[]): [Col, number] {
  return [converted(bench, counts, 'uint32'), relation(bench, 'gt', counts, 0xffff_ffffn)];
}

/** For an aggregate whose result is one of its values. */
function picking(pick: (bench: Workbench, groups: Groups, col: Col) => Col): Aggregator {
  return {
    resultType: (type) => type,
    stateTypes: (type) => [type],
    partial: (bench, groups, col) => [pick(bench, groups, col)],
    merge: (bench, groups, [col]) => [pick(bench, groups, col)],
    finish: (_, [col]) => [col],
  };
}

export const AGGREGATORS: Record<string, Aggregator> = {
  count: {
    resultType: () => 'uint32',
    stateTypes: () => ['int64'],
    partial: (bench, groups, col) => [counted(bench, groups, col.valid)],
    merge: (bench, groups, [counts]) => [summed(bench, groups, counts)],
    finish: finishCounts,
  },
  sum: {
    resultType: (type) => (isSummable(type) ? sumType(type) : undefined),
    stateTypes: sumStates,
    partial: partialSum,
    merge: mergeSums,
    finish(bench, states, type) {
      const { floats, integers, faults } = totalsOf(bench, states, sumType(type) === 'int64');
      return [integers ?? floats, faults];
    },
  },
  mean: {
    resultType: toFloat,
    stateTypes: sumStates,
    partial: partialSum,
    merge: mergeSums,
    finish: (bench, states) => [meansOf(bench, states)],
  },
  // Squares are taken about each part's own mean, which loses nothing when the values are far from zero.
  std: {
    resultType: toFloat,
    stateTypes: () => [...sumStates('float64'), 'float64'],
    partial(bench, groups, col) {
      const floats = converted(bench, col, 'float64');
      const sums = partialSum(bench, groups, floats);
      return [...sums, sumOfSquares(bench, groups, sums, floats)];
    },
    merge(bench, groups, states) {
      const sums = mergeSums(bench, groups, states);
      const [weights, , , within] = states;
      return [
        ...sums,
        sumOfSquares(bench, groups, sums, meansOf(bench, states), within.values, weights.values),
      ];
    },
    finish(bench, [counts, , , squares]) {
      const deviations = newCol(bench, 'float64', counts.length, relation(bench, 'gt', counts, 1n));
      bench.call.deviationsOfSquares(counts.values, squares.values, deviations.values, counts.length);
      return [deviations];
    },
  },
  min: picking((bench, groups, col) => extremes(bench, groups, col, false)),
  max: picking((bench, groups, col) => extremes(bench, groups, col, true)),
  first: { ...picking((bench, groups, col) => gather(bench, col, groups.firstRows)), ignoresValues: true },
  last: {
    ignoresValues: true,
    ...picking((bench, groups, col) =>
      valuesAt(bench, groups, col, (rows) => bench.call.findLastRows(groups.ids.at, rows, groups.ids.length)),
    ),
  },
  median: {
    resultType: toFloat,
    stateTypes: () => ['float64'],
    partial(bench, groups, col) {
      const length = groupCount(groups);
      const { starts, rows } = listByIds(bench, groups.ids, length, col.valid);
      const keys = gather(bench, { ...orderKeys(bench, converted(bench, col, 'float64')), valid: 0 }, rows);
      const medians = newCol(
        bench,
        'float64',
        length,
        relation(bench, 'lt', rowsAsCol({ at: starts, length }), rowsAsCol({ at: starts + 4, length })),
      );
      bench.call.findMedians(keys.values, starts, medians.values, length);
      return [medians];
    },
    finish: (_, [medians]) => [medians],
  },
  nUnique: {
    resultType: () => 'uint32',
    stateTypes: () => ['int64'],
    partial(bench, groups, col) {
      const { firstRows } = groupRows(bench, [rowsAsCol(groups.ids), col]);
      const ids = { at: gather(bench, rowsAsCol(groups.ids), firstRows).values, length: firstRows.length };
      return [counted(bench, { ...groups, ids }, gather(bench, col, firstRows).valid)];
    },
    finish: finishCounts,
  },
};
