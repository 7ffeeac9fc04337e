// Each group's count and sum, in forms that can be merged without overflow or much rounding.
import { bitsOf, isFloat, isSigned } from '@strida/columns';
import { constant, converted, newCol, zeros, type Col } from './cols.ts';
import { groupCount, type Groups } from './grouping.ts';
import { relation } from './masks.ts';
import { unchecked } from './number-functions.ts';
import type { Workbench } from './workbench.ts';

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

export function counted(bench: Workbench, groups: Groups, valid: number): Col {
  const { at, length } = groups.ids;
  return shared(groups, valid, () => {
    if (groupCount(groups) === 1)
      return constant(bench, 'int64', BigInt(valid ? bench.call.countTrue(valid, length) : length), 1);
    const counts = zeros(bench, 'int64', groupCount(groups));
    bench.call.countRows(at, valid, counts.values, length);
    return counts;
  });
}

export function summed(bench: Workbench, groups: Groups, col: Col, step: number = bitsOf(col.type) / 8): Col {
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
export function partialSum(bench: Workbench, groups: Groups, col: Col): Col[] {
  const counts = counted(bench, groups, col.valid);
  if (isFloat(col.type))
    return [counts, ...sumOfFloats(bench, groups, counts, converted(bench, col, 'float64'))];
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

/** With `lost` and `weights`, the column holds the totals of parts, and those are their errors and counts. */
function sumOfFloats(bench: Workbench, groups: Groups, counts: Col, col: Col, lost = 0, weights = 0): Col[] {
  const { call } = bench;
  const { values, valid, length } = col;
  const [totals, errors] = [0, 1].map(() => zeros(bench, 'float64', counts.length));
  const scratch = bench.allocate(16 * counts.length);
  if (lost) call.sumFloats(groups.ids.at, lost, 0, errors.values, scratch, length);
  call.sumFloats(idsOf(groups), values, valid, totals.values, errors.values, length);
  const sums = [counts.values, totals.values, errors.values] as const;
  call.mendSums(groups.ids.at, values, lost, weights, valid, ...sums, scratch, counts.length, length);
  return [totals, errors];
}

export function mergeSums(bench: Workbench, groups: Groups, [weights, a, b]: Col[]): Col[] {
  const counts = summed(bench, groups, weights);
  if (a.type === 'float64')
    return [counts, ...sumOfFloats(bench, groups, counts, a, b.values, weights.values)];
  return [counts, summed(bench, groups, a), summed(bench, groups, b)];
}

/** About each group's mean. With `within` and `weights`, the column holds the means of parts, and those are their own squares and counts. */
export function sumOfSquares(
  bench: Workbench,
  groups: Groups,
  sums: Col[],
  col: Col,
  within = 0,
  weights = 0,
): Col {
  const { length, values: counts } = sums[0];
  const squares = zeros(bench, 'float64', length);
  const ofGroups = [counts, meansOf(bench, sums).values, squares.values, bench.allocate(8 * length)] as const;
  bench.call.sumSquares(
    groups.ids.at,
    col.values,
    within,
    weights,
    col.valid,
    ...ofGroups,
    length,
    col.length,
  );
  return squares;
}

export function totalsOf(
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

export function meansOf(bench: Workbench, sums: Col[]): Col {
  const [counts, a, b] = sums;
  if (a.type !== 'float64')
    return unchecked(bench, 'divide', totalsOf(bench, sums).floats, converted(bench, counts, 'float64'));
  const means = newCol(bench, 'float64', counts.length, relation(bench, 'gt', counts, 0n));
  bench.call.meansOfSums(counts.values, a.values, b.values, means.values, counts.length);
  return means;
}
