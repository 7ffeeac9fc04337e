// Each group's count and sum, in forms that can be merged without overflow or much rounding.
import { bitsOf, isDecimal, isFloat, isSigned } from '@strida/columns';
import { unchecked } from '../kernel/arithmetic.ts';
import { constant, converted, cutInto, newCol, widthOf, zeros, type Col } from '../kernel/cols.ts';
import { groupCount, type Groups } from '../kernel/grouping.ts';
import { compare } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { joinPieces } from '../kernel/transfer.ts';

/** For the kernels that have a faster way with one group. */
const idsOf = (groups: Groups): number => (groupCount(groups) === 1 ? 0 : groups.ids.at);

const sharedStates = new WeakMap<Groups, Map<number | 'zeros', Col>>();

/** Aggregates have states in common, which are then made and stored once. */
function shared(groups: Groups, key: number | 'zeros', make: () => Col): Col {
  if (!sharedStates.has(groups)) sharedStates.set(groups, new Map());
  const states = sharedStates.get(groups)!;
  if (!states.has(key)) states.set(key, make());
  return states.get(key)!;
}

export function counted(kernel: QueryKernel, groups: Groups, valid: number): Col {
  const { at, length } = groups.ids;
  return shared(groups, valid, () => {
    if (groupCount(groups) === 1)
      return constant(kernel, 'int64', BigInt(valid ? kernel.call.countTrue(valid, length) : length), 1);
    const counts = zeros(kernel, 'int64', groupCount(groups));
    kernel.call.countRows(at, valid, counts.values, length);
    return counts;
  });
}

export function summed(
  kernel: QueryKernel,
  groups: Groups,
  col: Col,
  step: number = bitsOf(col.type) / 8,
): Col {
  const totals = zeros(kernel, 'int64', groupCount(groups));
  kernel.call.sumIntegers(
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

/** The three parts that assembly/query/decimal-aggregates.ts describes. `wraps` is for a sum of such sums. */
function sumOfDecimals(kernel: QueryKernel, groups: Groups, lows: Col, highs: number, wraps?: Col): Col[] {
  const count = groupCount(groups);
  const sums = joinPieces(kernel, 'int64', [
    zeros(kernel, 'int64', 2 * count),
    wraps ? summed(kernel, groups, wraps) : zeros(kernel, 'int64', count),
  ]);
  const { type, values, valid, length } = lows;
  kernel.call.sumDecimals(idsOf(groups), values, highs, widthOf(type), valid, sums.values, count, length);
  return cutInto(sums, 3);
}

/**
 * A count and the totals: of floats, the sum and what it has lost; of integers, of the upper and the lower halves;
 * of decimals, the parts of `sumOfDecimals`.
 */
export function partialSum(kernel: QueryKernel, groups: Groups, col: Col): Col[] {
  const counts = counted(kernel, groups, col.valid);
  if (isFloat(col.type))
    return [counts, ...sumOfFloats(kernel, groups, counts, converted(kernel, col, 'float64'))];
  if (isDecimal(col.type)) return [counts, ...sumOfDecimals(kernel, groups, col, col.values + 8)];
  if (bitsOf(col.type) < 64) {
    return [
      counts,
      shared(groups, 'zeros', () => zeros(kernel, 'int64', counts.length)),
      summed(kernel, groups, bitsOf(col.type) === 32 ? col : converted(kernel, col, 'int32')),
    ];
  }
  const upper: Col = { ...col, type: isSigned(col.type) ? 'int32' : 'uint32', values: col.values + 4 };
  return [counts, summed(kernel, groups, upper, 8), summed(kernel, groups, { ...col, type: 'uint32' }, 8)];
}

/** With `lost` and `weights`, the column holds the totals of parts, and those are their errors and counts. */
function sumOfFloats(
  kernel: QueryKernel,
  groups: Groups,
  counts: Col,
  col: Col,
  lost = 0,
  weights = 0,
): Col[] {
  const { call } = kernel;
  const { values, valid, length } = col;
  const [totals, errors] = [0, 1].map(() => zeros(kernel, 'float64', counts.length));
  const scratch = kernel.allocate(16 * counts.length);
  if (lost) call.sumFloats(groups.ids.at, lost, 0, errors.values, scratch, length);
  call.sumFloats(idsOf(groups), values, valid, totals.values, errors.values, length);
  const sums = [counts.values, totals.values, errors.values] as const;
  call.rescaleSums(groups.ids.at, values, lost, weights, valid, ...sums, scratch, counts.length, length);
  return [totals, errors];
}

export function mergeSums(kernel: QueryKernel, groups: Groups, [weights, a, b, wraps]: Col[]): Col[] {
  const counts = summed(kernel, groups, weights);
  if (isFloat(a.type)) return [counts, ...sumOfFloats(kernel, groups, counts, a, b.values, weights.values)];
  if (wraps) return [counts, ...sumOfDecimals(kernel, groups, a, b.values, wraps)];
  return [counts, summed(kernel, groups, a), summed(kernel, groups, b)];
}

export function totalsOf(
  kernel: QueryKernel,
  [counts, a, b]: Col[],
  signed: boolean = true,
): { floats: Col; integers?: Col; faults?: number } {
  const { length } = counts;
  const valid = compare(kernel, 'gt', counts, 0n);
  const floats = newCol(kernel, 'float64', length, valid);
  if (isFloat(a.type)) {
    kernel.call.addErrors(a.values, b.values, floats.values, length);
    return { floats };
  }
  const integers = newCol(kernel, signed ? 'int64' : 'uint64', length, valid);
  const faults = kernel.allocate(length);
  kernel.call.joinHalves(signed, a.values, b.values, integers.values, floats.values, faults, length);
  return { floats, integers, faults };
}

export function meansOf(kernel: QueryKernel, sums: Col[]): Col {
  const [counts, a, b] = sums;
  if (!isFloat(a.type))
    return unchecked(kernel, 'divide', totalsOf(kernel, sums).floats, converted(kernel, counts, 'float64'));
  const means = newCol(kernel, 'float64', counts.length, compare(kernel, 'gt', counts, 0n));
  kernel.call.meansOfSums(counts.values, a.values, b.values, means.values, counts.length);
  return means;
}
