// Each group's count and sum, in forms that can be merged without overflow or much rounding.
import { bitsOf, isFloat, isSigned } from '../column-types.ts';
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

export function sumOfFloats(bench: Workbench, groups: Groups, [col, lost]: Col[]): Col[] {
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

export function mergeSums(bench: Workbench, groups: Groups, [counts, a, b]: Col[]): Col[] {
  const totals =
    a.type === 'float64'
      ? sumOfFloats(bench, groups, [a, b])
      : [summed(bench, groups, a), summed(bench, groups, b)];
  return [summed(bench, groups, counts), ...totals];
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
  return unchecked(bench, 'divide', totalsOf(bench, sums).floats, converted(bench, sums[0], 'float64'));
}
