// Casts between decimals and the other numbers, of which booleans are here the simplest.
import {
  bitsOf,
  dataType,
  decimalType,
  isBool,
  isDecimal,
  isDouble,
  isFloat,
  isSigned,
  MAX_PRECISION,
  scaleOf,
  type ColumnType,
} from '@strida/columns';
import { boolCol, constant, converted, newCol, type Col } from '../kernel/cols.ts';
import { compareDecimals, halvesOf, rescaled } from '../kernel/decimals.ts';
import { either, type ComparisonOp } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import type { Attempt } from './cast-from-text.ts';

export function toDecimal(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  if (isDecimal(col.type)) return rescaled(kernel, col, type);
  const { length, valid } = col;
  if (isFloat(col.type)) {
    const [result, faults] = [newCol(kernel, type, length, valid), kernel.allocate(length)];
    const { values } = converted(kernel, col, 'float64');
    const digits = dataType(type).precision!;
    kernel.call.decimalsOfFloats(
      values,
      !isDouble(col.type),
      scaleOf(type),
      digits,
      result.values,
      faults,
      length,
    );
    return [result, faults];
  }
  const whole = newCol(kernel, decimalType(dataType(col.type).precision ?? 1, 0), length, valid);
  kernel.call.widenIntegers(converted(kernel, col, 'int64').values, isSigned(col.type), whole.values, length);
  return rescaled(kernel, whole, type);
}

export function fromDecimal(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  if (isFloat(type)) return [converted(kernel, col, type), 0];
  const { length, valid } = col;
  const beside = (op: ComparisonOp, decimals: Col, value: bigint): number =>
    compareDecimals(kernel, op, decimals, constant(kernel, decimals.type, value, length));
  if (isBool(type)) return [boolCol(length, beside('ne', col, 0n), valid), 0];
  const [whole] = rescaled(kernel, col, decimalType(MAX_PRECISION, 0), 'trunc');
  const end = 1n << BigInt(bitsOf(type) - Number(isSigned(type)));
  const faults = either(
    kernel,
    beside('lt', whole, isSigned(type) ? -end : 0n),
    beside('ge', whole, end),
    length,
  );
  return [converted(kernel, halvesOf(kernel, whole)[1], type), faults];
}
