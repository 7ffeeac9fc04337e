import { ARITHMETIC } from '@strida/kernels';
import { codeOf, newCol, type Col } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

const INTEGER_OPS = ['add', 'sub', 'mul', 'mod'];

/** Arithmetic as the hardware does it, on columns of one type. */
export function unchecked(
  kernel: QueryKernel,
  op: (typeof ARITHMETIC)[number],
  a: Col,
  b: Col = a,
  valid: number = a.valid,
): Col {
  const result = newCol(kernel, a.type, a.length, valid);
  kernel.call.apply(ARITHMETIC.indexOf(op), codeOf(a.type), a.values, b.values, result.values, a.length);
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
    INTEGER_OPS.indexOf(op),
    codeOf(a.type),
    a.values,
    b.values,
    result.values,
    faults,
    a.length,
  );
  return [result, faults];
}
