// Each aggregate turns rows into a few columns of state for each group, merges such states, and finishes them.
import { bitsOf, isFloat, isInteger, isSigned, type ColumnType } from '../column-types.ts';
import { codeOf, constant, converted, newCol, orderKeys, widthOf, zeros, type Col } from './cols.ts';
import { groupRows, listByIds, type Groups } from './grouping.ts';
import { gather, relation, rowsAsCol } from './masks.ts';
import { unchecked } from './number-functions.ts';
import type { Workbench } from './workbench.ts';

export interface Aggregator {
  /** The result's type for an argument's; undefined if it cannot take that. */
  resultType(type: ColumnType): ColumnType | undefined;
  stateTypes(type: ColumnType): ColumnType[];
  partial(bench: Workbench, groups: Groups, values: Col): Col[];
  /** Missing where the result needs all of a group's values at once. */
  merge?(bench: Workbench, groups: Groups, states: Col[]): Col[];
  /** Also gives a mask of the groups whose result overflows, if any can. */
  finish(bench: Workbench, states: Col[], type: ColumnType): [Col, faults?: number];
}

const isSummable = (type: ColumnType): boolean => isInteger(type) || isFloat(type) || type === 'bool';
const groupCount = ({ firstRows }: Groups): number => firstRows.length;

/** For the kernels that have a faster way with one group. */
const idsOf = (groups: Groups): number => (groupCount(groups) === 1 ? 0 : groups.ids.at);

const sharedStates = new WeakMap<Groups, Map<number | 'zeros', Col>>();

/** Measures have states in common, which are then made and stored once. */
function shared(groups: Groups, key: number | 'zeros', make: () => Col): Col {
  if (!sharedStates.has(groups)) sharedStates.set(groups, new Map());
  const states = sharedStates.get(groups)!;
  if (!states.has(key)) states.set(key, make());
  return states.get(key)!;
}

function counted(bench: Workbench, groups: Groups, valid: number): Col {
  const { at, length } = groups.ids;
  return shared(groups, valid, () => {
    if (groupCount(groups) === 1)
      return constant(bench, 'int64', BigInt(valid ? bench.call.countTrue(valid, length) : length), 1);
    const counts = zeros(bench, 'int64', groupCount(groups));
    bench.call.countRows(at, valid, counts.values, length);
    return counts;
  });
}

function summed(bench: Workbench, groups: Groups, col: Col, step: number = bitsOf(col.type) / 8): Col {
  const totals = zeros(bench, 'int64', groupCount(groups));
  bench.call.sumIntegers(
    bitsOf(col.type) / 8,
    isSigned(col.type),
    idsOf(groups),
    col.values,
    step,
    col.valid,
    totals.values,
    col.length,
  );
  return totals;
}

/** A count and two totals: of floats, the sum and what it has lost; of integers, of the upper and the lower halves. */
function partialSum(bench: Workbench, groups: Groups, col: Col): Col[] {
  const counts = counted(bench, groups, col.valid);
  if (isFloat(col.type)) return [counts, ...sumOfFloats(bench, groups, [converted(bench, col, 'float64')])];
  if (bitsOf(col.type) < 64) {
    return [
      counts,
      shared(groups, 'zeros', () => zeros(bench, 'int64', counts.length)),
      summed(bench, groups, col.type === 'uint32' ? col : converted(bench, col, 'int32')),
    ];
  }
  const upper: Col = { ...col, type: isSigned(col.type) ? 'int32' : 'uint32', values: col.values + 4 };
  return [counts, summed(bench, groups, upper, 8), summed(bench, groups, { ...col, type: 'uint32' }, 8)];
}

function sumOfFloats(bench: Workbench, groups: Groups, [col, lost]: Col[]): Col[] {
  const [totals, errors] = [0, 1].map(() => zeros(bench, 'float64', groupCount(groups)));
  if (lost)
    bench.call.sumFloats(
      groups.ids.at,
      lost.values,
      0,
      errors.values,
      newCol(bench, 'float64', totals.length).values,
      col.length,
    );
  bench.call.sumFloats(idsOf(groups), col.values, col.valid, totals.values, errors.values, col.length);
  return [totals, errors];
}

function mergeSums(bench: Workbench, groups: Groups, [counts, a, b]: Col[]): Col[] {
  const totals =
    a.type === 'float64'
      ? sumOfFloats(bench, groups, [a, b])
      : [summed(bench, groups, a), summed(bench, groups, b)];
  return [summed(bench, groups, counts), ...totals];
}

function totalsOf(
  bench: Workbench,
  [counts, a, b]: Col[],
  signed: boolean = true,
): { floats: Col; integers?: Col; faults?: number } {
  const { length } = counts;
  const valid = relation(bench, 'gt', counts, 0n);
  const floats = newCol(bench, 'float64', length, valid);
  if (a.type === 'float64') {
    bench.call.addErrors(a.values, b.values, floats.values, length);
    return { floats };
  }
  const integers = newCol(bench, signed ? 'int64' : 'uint64', length, valid);
  const faults = bench.allocate(length);
  bench.call.joinHalves(signed, a.values, b.values, integers.values, floats.values, faults, length);
  return { floats, integers, faults };
}

function meansOf(bench: Workbench, sums: Col[]): Col {
  return unchecked(bench, 'divide', totalsOf(bench, sums).floats, converted(bench, sums[0], 'float64'));
}

const sumStates = (type: ColumnType): ColumnType[] =>
  isFloat(type) ? ['int64', 'float64', 'float64'] : ['int64', 'int64', 'int64'];
const toFloat = (type: ColumnType): ColumnType | undefined => (isSummable(type) ? 'float64' : undefined);
const sumType = (type: ColumnType): ColumnType =>
  isFloat(type) ? 'float64' : isInteger(type) && !isSigned(type) ? 'uint64' : 'int64';

function finishCounts(bench: Workbench, [counts]: Col[]): [Col, number] {
  return [converted(bench, counts, 'uint32'), relation(bench, 'gt', counts, 0xffff_ffffn)];
}

/** The value in the row that `find` names for each group, or null where it names none. */
function valuesAt(bench: Workbench, groups: Groups, col: Col, find: (rows: number) => void): Col {
  const rows = { at: bench.filled(4 * groupCount(groups), 255), length: groupCount(groups), hasGaps: true };
  find(rows.at);
  return gather(bench, col, rows);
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

/** Integers that fit 32 signed bits are compared as they are, with no branch. */
function extremeWords(bench: Workbench, groups: Groups, col: Col, isMax: boolean): Col {
  const { at, length } = groups.ids;
  const valid = col.valid && relation(bench, 'gt', counted(bench, groups, col.valid), 0n);
  const result = newCol(bench, 'int32', groupCount(groups), valid);
  const { values } = converted(bench, col, 'int32');
  bench.call.findExtremeWords(at, values, col.valid, isMax, result.values, result.length, length);
  return converted(bench, result, col.type);
}

function extreme(isMax: boolean): Aggregator {
  return picking((bench, groups, col) => {
    const { at, length } = groups.ids;
    if (length > 0 && (widthOf(col.type) < 4 || codeOf(col.type) === codeOf('int32')))
      return extremeWords(bench, groups, col, isMax);
    return valuesAt(bench, groups, col, (rows) => {
      if (col.type === 'string')
        return bench.call.findExtremeText(at, col.values, col.valid, rows, length, isMax ? 1 : -1);
      const { values } = orderKeys(bench, col, isMax);
      bench.call.findLeast(at, values, col.valid, rows, bench.allocate(8 * groupCount(groups)), length);
    });
  });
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
      const squares = zeros(bench, 'float64', groupCount(groups));
      bench.call.sumSquares(
        groups.ids.at,
        floats.values,
        0,
        col.valid,
        meansOf(bench, sums).values,
        squares.values,
        col.length,
      );
      return [...sums, squares];
    },
    merge(bench, groups, states) {
      const sums = mergeSums(bench, groups, states);
      const [squares] = sumOfFloats(bench, groups, [states[3]]);
      const parts = meansOf(bench, states);
      bench.call.sumSquares(
        groups.ids.at,
        parts.values,
        states[0].values,
        parts.valid,
        meansOf(bench, sums).values,
        squares.values,
        parts.length,
      );
      return [...sums, squares];
    },
    finish(bench, [counts, , , squares]) {
      const freedom = unchecked(
        bench,
        'subtract',
        converted(bench, counts, 'float64'),
        constant(bench, 'float64', 1, counts.length),
      );
      return [
        unchecked(
          bench,
          'sqrt',
          unchecked(bench, 'divide', squares, freedom, relation(bench, 'gt', counts, 1n)),
        ),
      ];
    },
  },
  min: extreme(false),
  max: extreme(true),
  first: picking((bench, groups, col) => gather(bench, col, groups.firstRows)),
  last: picking((bench, groups, col) =>
    valuesAt(bench, groups, col, (rows) => bench.call.findLastRows(groups.ids.at, rows, groups.ids.length)),
  ),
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
