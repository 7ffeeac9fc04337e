import { dataType, isDecimal, scaleOf, type ColumnType } from '@strida/columns';
import { codeOf, newCol, type Col } from './cols.ts';
import { compare, type ComparisonOp } from './masks.ts';
import type { QueryKernel } from './query-kernel.ts';

/** `trunc` goes towards zero, and `round` takes halves away from it. assembly/query/decimal-casts.ts names the same. */
const ROUNDINGS = ['round', 'floor', 'ceil', 'trunc'];

/** Decimals in another such type, and a mask of the rows that do not fit it, or 0 if all must. */
export function rescaled(
  kernel: QueryKernel,
  col: Col,
  type: ColumnType,
  rounding: string = 'round',
): [result: Col, faults: number] {
  const { length } = col;
  const shift = scaleOf(type) - scaleOf(col.type);
  const digits = dataType(type).precision!;
  if (shift === 0 && digits >= dataType(col.type).precision!) return [{ ...col, type }, 0];
  const [result, faults] = [newCol(kernel, type, length, col.valid), kernel.allocate(length)];
  kernel.call.rescaleDecimals(
    col.values,
    shift,
    ROUNDINGS.indexOf(rounding),
    digits,
    result.values,
    faults,
    length,
  );
  return [result, faults];
}

/** A decimal's upper and lower half. As keys, they are together equal and ordered as it is. */
export function halvesOf(kernel: QueryKernel, { values, length, valid }: Col): Col[] {
  return (['int64', 'uint64'] as const).map((type, index) => {
    const half = newCol(kernel, type, length, valid);
    kernel.call.cast(codeOf(type), codeOf(type), values + 8 * (1 - index), 16, half.values, 8, length);
    return half;
  });
}

/** The same keys, with none wider than 64 bits. */
export const narrowKeys = (kernel: QueryKernel, keys: readonly Col[]): Col[] =>
  keys.flatMap((key) => (isDecimal(key.type) ? halvesOf(kernel, key) : key));

/** As `compare`, for decimals of one scale. */
export function compareDecimals(kernel: QueryKernel, op: ComparisonOp, a: Col, b: Col): number {
  const order = newCol(kernel, 'int8', a.length);
  kernel.call.orderDecimals(a.values, b.values, order.values, a.length);
  return compare(kernel, op, order, 0);
}
