import { scaleOf, type ColumnType } from '@strida/columns';
import { ARITHMETIC } from '@strida/kernels';
import { codeOf, newCol, widthOf, type Col } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

// assembly/query/operations.ts names the same.
const EXACT_OPS = ['add', 'sub', 'mul', 'mod'];

/** Arithmetic as the hardware does it, on columns of one type. */
export function unchecked(
  kernel: QueryKernel,
  op: (typeof ARITHMETIC)[number],
  a: Col,
  b: Col = a,
  valid: number = a.valid,
): Col {
  const result = newCol(kernel, a.type, a.length, valid);
  const step = widthOf(a.type);
  kernel.call.apply(
    ARITHMETIC.indexOf(op),
    codeOf(a.type),
    a.values,
    step,
    b.values,
    step,
    result.values,
    a.length,
  );
  return result;
}

export function checkedIntegers(
  kernel: QueryKernel,
  op: string,
  a: Col,
  b: Col,
): [result: Col, faults: number] {
  const result = newCol(kernel, a.type, a.length, a.valid);
  const faults = kernel.allocate(a.length);
  kernel.call.calculateIntegers(
    EXACT_OPS.indexOf(op),
    codeOf(a.type),
    a.values,
    b.values,
    result.values,
    faults,
    a.length,
  );
  return [result, faults];
}

/** The same for decimals of any scales, with the result in `type`. */
export function checkedDecimals(
  kernel: QueryKernel,
  op: string,
  a: Col,
  b: Col,
  type: ColumnType,
): [result: Col, faults: number] {
  const { length } = a;
  const [result, faults] = [newCol(kernel, type, length, a.valid), kernel.allocate(length)];
  const [x, y] = [a, b].map((col) => [col.values, scaleOf(type) - scaleOf(col.type)] as const);
  kernel.call.calculateDecimals(EXACT_OPS.indexOf(op), ...x, ...y, result.values, faults, length);
  return [result, faults];
}
