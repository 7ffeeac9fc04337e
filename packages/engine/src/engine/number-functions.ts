import { bitsOf, isFloat, isSigned } from '@strida/columns';
import { ARITHMETIC } from '@strida/kernels';
import { codeOf, converted, newCol, valueText, type Col } from './cols.ts';
import type { ColFunction } from './evaluate.ts';
import { relation, without } from './masks.ts';
import type { Workbench } from './workbench.ts';

const OPERATIONS = ['add', 'sub', 'mul', 'mod'];
const SIGNS = ['+', '-', '*'];
const WIDEN = 'Cast it to a wider type first.';

/** Arithmetic as the hardware does it, on columns of one type. */
export function unchecked(
  bench: Workbench,
  op: (typeof ARITHMETIC)[number],
  a: Col,
  b: Col = a,
  valid: number = a.valid,
): Col {
  const result = newCol(bench, a.type, a.length, valid);
  bench.call.apply(ARITHMETIC.indexOf(op), codeOf(a.type), a.values, b.values, result.values, a.length);
  return result;
}

export function checkedIntegers(bench: Workbench, op: string, a: Col, b: Col): [result: Col, faults: number] {
  const result = newCol(bench, a.type, a.length, a.valid);
  const faults = bench.allocate(a.length);
  bench.call.calculateIntegers(
    OPERATIONS.indexOf(op),
    codeOf(a.type),
    a.values,
    b.values,
    result.values,
    faults,
    a.length,
  );
  return [result, faults];
}

const arithmetic: ColFunction = (call, a, b) => {
  const { bench, term, length, valid } = call;
  const op = OPERATIONS.indexOf(term.op);
  if (isFloat(term.type)) {
    if (term.op !== 'mod') return unchecked(bench, ARITHMETIC[op], a, b, valid);
    const result = newCol(bench, 'float64', length, valid);
    bench.call.floatRemainders(
      converted(bench, a, 'float64').values,
      converted(bench, b, 'float64').values,
      result.values,
      length,
    );
    return converted(bench, result, term.type);
  }
  const [result, faults] = checkedIntegers(bench, term.op, a, b);
  if (term.op === 'mod') return { ...result, valid: without(bench, valid, faults, length) };
  call.check(
    faults,
    'OVERFLOW',
    (row) =>
      `${valueText(bench, a, row)} ${SIGNS[op]} ${valueText(bench, b, row)} overflows ${term.type}. ${WIDEN}`,
  );
  return { ...result, valid };
};

const abs: ColFunction = (call, a) => {
  const { bench } = call;
  if (isSigned(a.type)) {
    const faults = relation(
      bench,
      'eq',
      a,
      bitsOf(a.type) === 64 ? -(2n ** 63n) : -(2 ** (bitsOf(a.type) - 1)),
    );
    call.check(
      faults,
      'OVERFLOW',
      (row) => `the absolute value of ${valueText(bench, a, row)} overflows ${a.type}. ${WIDEN}`,
    );
  }
  return unchecked(bench, 'abs', a);
};

const DATE_PARTS = ['year', 'month', 'day'];

const timePart: ColFunction = ({ bench, term, length, valid }, a) => {
  const result = newCol(bench, 'int32', length, valid);
  if (term.op === 'hour') bench.call.hoursOfTimestamps(a.values, result.values, length);
  else bench.call.partsOfDates(DATE_PARTS.indexOf(term.op), a.values, result.values, length);
  return result;
};

export const NUMBER_FUNCTIONS: Record<string, ColFunction> = {
  ...Object.fromEntries(OPERATIONS.map((op) => [op, arithmetic])),
  ...Object.fromEntries([...DATE_PARTS, 'hour'].map((op) => [op, timePart])),
  abs,
  div: ({ bench, valid }, a, b) => unchecked(bench, 'divide', a, b, valid),
  round({ bench, term, length, valid }, a) {
    const result = newCol(bench, 'float64', length, valid);
    bench.call.roundFloats(a.values, result.values, length, Number(`1e${term.digits}`));
    return result;
  },
};
