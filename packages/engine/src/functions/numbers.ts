import { bitsOf, dataType, isDecimal, isFloat, isSigned, MAX_PRECISION } from '@strida/columns';
import type { ARITHMETIC } from '@strida/kernels';
import { castTo, unified } from '../expr/coerce.ts';
import { decimalArithmetic, decimalRounding } from '../expr/decimal-arithmetic.ts';
import { DIGITS } from '../expr/node.ts';
import { term } from '../expr/term.ts';
import { checkedDecimals, checkedIntegers, unchecked } from '../kernel/arithmetic.ts';
import { converted, newCol, valueText, type Col } from '../kernel/cols.ts';
import { rescaled } from '../kernel/decimals.ts';
import { compare, without } from '../kernel/masks.ts';
import {
  anyParam,
  castParam,
  looping,
  numberParam,
  returning,
  type Evaluate,
  type FunctionCall,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

const WIDEN = 'Cast it to a wider type first.';

const SHORTEN = `A decimal has at most ${MAX_PRECISION} digits: round the operands first, or cast them to float64.`;

/** Beside a decimal, text may spell a number, so the operands are checked together. */
const OF_TWO_NUMBERS: FunctionDefinition = {
  params: [anyParam, anyParam],
  bind(op, given) {
    const exact = decimalArithmetic(op, given);
    if (exact) return exact;
    const args = unified(op, numberParam(op, given[0]), numberParam(op, given[1]));
    return term(op, args[0].type, args);
  },
};

function checked(
  { kernel, term: { op, type } }: FunctionCall,
  a: Col,
  b: Col,
): [result: Col, faults: number] {
  return isDecimal(type) ? checkedDecimals(kernel, op, a, b, type) : checkedIntegers(kernel, op, a, b);
}

function arithmetic(sign: string, ofFloats: (typeof ARITHMETIC)[number]): FunctionDefinition {
  return {
    ...OF_TWO_NUMBERS,
    evaluate(call, a, b) {
      const { kernel, term, valid } = call;
      if (isFloat(term.type)) return unchecked(kernel, ofFloats, a, b, valid);
      const [result, faults] = checked(call, a, b);
      const sum = (row: number): string =>
        `${valueText(kernel, a, row)} ${sign} ${valueText(kernel, b, row)}`;
      const remedy = isDecimal(term.type) ? SHORTEN : WIDEN;
      call.check(faults, 'OVERFLOW', (row) => `${sum(row)} overflows ${term.type}. ${remedy}`);
      return { ...result, valid };
    },
  };
}

/** It changes no integer. `ofFloats` computes it on doubles. */
function rounding(ofFloats: Evaluate): FunctionDefinition {
  return {
    params: [numberParam],
    accepts: ({ digits = 0 }) => DIGITS.accepts(digits),
    bind(op, [arg], { digits = 0 }) {
      if (isDecimal(arg.type)) return decimalRounding(op, arg, digits);
      return isFloat(arg.type)
        ? castTo(term(op, 'float64', [castTo(arg, 'float64')], { digits }), arg.type)
        : arg;
    },
    evaluate: (call, a) =>
      isDecimal(a.type) ? rescaled(call.kernel, a, call.term.type, call.term.op)[0] : ofFloats(call, a),
  };
}

const absOfDecimals = looping(({ kernel, length }, out, a) => kernel.call.absDecimals(a, out, length));

function ofDoubles(count: number, evaluate: Evaluate): FunctionDefinition {
  const params = Array.from({ length: count }, () => castParam(numberParam, 'float64'));
  return { params, bind: returning('float64'), evaluate };
}

const eachDouble =
  (op: (typeof ARITHMETIC)[number]): Evaluate =>
  ({ kernel }, a) =>
    unchecked(kernel, op, a);

export const NUMBER_FUNCTIONS = {
  add: arithmetic('+', 'add'),
  sub: arithmetic('-', 'subtract'),
  mul: arithmetic('*', 'multiply'),
  div: ofDoubles(2, ({ kernel, valid }, a, b) => unchecked(kernel, 'divide', a, b, valid)),
  pow: ofDoubles(2, ({ kernel, valid }, a, b) => unchecked(kernel, 'power', a, b, valid)),
  sqrt: ofDoubles(1, eachDouble('sqrt')),
  log: ofDoubles(1, eachDouble('log')),
  exp: ofDoubles(1, eachDouble('exp')),
  mod: {
    ...OF_TWO_NUMBERS,
    evaluate(call, a, b) {
      const { kernel, term, length, valid } = call;
      if (!isFloat(term.type)) {
        const [result, byZero] = checked(call, a, b);
        return { ...result, valid: without(kernel, valid, byZero, length) };
      }
      const result = newCol(kernel, 'float64', length, valid);
      const [x, y] = [a, b].map((col) => converted(kernel, col, 'float64'));
      kernel.call.floatRemainders(x.values, y.values, result.values, length);
      return converted(kernel, result, term.type);
    },
  },
  abs: {
    params: [numberParam],
    bind: (op, args) => term(op, args[0].type, args),
    evaluate(call, a) {
      const { kernel } = call;
      if (isDecimal(a.type)) return absOfDecimals(call, a);
      if (isSigned(a.type)) {
        const least = dataType(a.type).store(-(2n ** BigInt(bitsOf(a.type) - 1)))!;
        const problem = (row: number): string =>
          `the absolute value of ${valueText(kernel, a, row)} overflows ${a.type}. ${WIDEN}`;
        call.check(compare(kernel, 'eq', a, least), 'OVERFLOW', problem);
      }
      return unchecked(kernel, 'abs', a);
    },
  },
  round: rounding(
    looping(({ kernel, term, length }, out, a) =>
      kernel.call.roundFloats(a, out, length, Number(`1e${term.digits}`)),
    ),
  ),
  floor: rounding(eachDouble('floor')),
  ceil: rounding(eachDouble('ceil')),
} satisfies FunctionDefinitions;
