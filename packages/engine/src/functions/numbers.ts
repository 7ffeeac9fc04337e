import { bitsOf, dataType, isFloat, isSigned } from '@strida/columns';
import type { ARITHMETIC } from '@strida/kernels';
import { castTo, unified } from '../expr/coerce.ts';
import { DIGITS } from '../expr/node.ts';
import { term } from '../expr/term.ts';
import { checkedIntegers, unchecked } from '../kernel/arithmetic.ts';
import { converted, newCol, valueText } from '../kernel/cols.ts';
import { compare, without } from '../kernel/masks.ts';
import {
  castParam,
  looping,
  numberParam,
  returning,
  type Bind,
  type Evaluate,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

const WIDEN = 'Cast it to a wider type first.';

const inCommonType: Bind = (op, [a, b]) => {
  const args = unified(op, a, b);
  return term(op, args[0].type, args);
};

/** For a function that changes no integer, and is computed on doubles. */
const onFloats: Bind = (op, [arg], { digits }) =>
  isFloat(arg.type) ? castTo(term(op, 'float64', [castTo(arg, 'float64')], { digits }), arg.type) : arg;

function arithmetic(sign: string, ofFloats: (typeof ARITHMETIC)[number]): FunctionDefinition {
  return {
    params: [numberParam, numberParam],
    bind: inCommonType,
    evaluate(call, a, b) {
      const { kernel, term, valid } = call;
      if (isFloat(term.type)) return unchecked(kernel, ofFloats, a, b, valid);
      const [result, faults] = checkedIntegers(kernel, term.op, a, b);
      const sum = (row: number): string =>
        `${valueText(kernel, a, row)} ${sign} ${valueText(kernel, b, row)}`;
      call.check(faults, 'OVERFLOW', (row) => `${sum(row)} overflows ${term.type}. ${WIDEN}`);
      return { ...result, valid };
    },
  };
}

function ofDoubles(count: number, evaluate: Evaluate): FunctionDefinition {
  const params = Array.from({ length: count }, () => castParam(numberParam, 'float64'));
  return { params, bind: returning('float64'), evaluate };
}

const eachDouble = (loop: `${'floor' | 'ceil' | 'log' | 'exp'}Floats`): Evaluate =>
  looping(({ kernel, length }, out, a) => kernel.call[loop](a, out, length));

export const NUMBER_FUNCTIONS = {
  add: arithmetic('+', 'add'),
  sub: arithmetic('-', 'subtract'),
  mul: arithmetic('*', 'multiply'),
  div: ofDoubles(2, ({ kernel, valid }, a, b) => unchecked(kernel, 'divide', a, b, valid)),
  pow: ofDoubles(2, ({ kernel, valid }, a, b) => unchecked(kernel, 'power', a, b, valid)),
  sqrt: ofDoubles(1, ({ kernel }, a) => unchecked(kernel, 'sqrt', a)),
  log: ofDoubles(1, eachDouble('logFloats')),
  exp: ofDoubles(1, eachDouble('expFloats')),
  mod: {
    params: [numberParam, numberParam],
    bind: inCommonType,
    evaluate({ kernel, term, length, valid }, a, b) {
      if (!isFloat(term.type)) {
        const [result, byZero] = checkedIntegers(kernel, 'mod', a, b);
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
      if (isSigned(a.type)) {
        const least = dataType(a.type).store(-(2n ** BigInt(bitsOf(a.type) - 1)))!;
        const problem = (row: number): string =>
          `the absolute value of ${valueText(kernel, a, row)} overflows ${a.type}. ${WIDEN}`;
        call.check(compare(kernel, 'eq', a, least), 'OVERFLOW', problem);
      }
      return unchecked(kernel, 'abs', a);
    },
  },
  round: {
    params: [numberParam],
    accepts: ({ digits = 0 }) => DIGITS.accepts(digits),
    bind: onFloats,
    evaluate: looping(({ kernel, term, length }, out, a) =>
      kernel.call.roundFloats(a, out, length, Number(`1e${term.digits ?? 0}`)),
    ),
  },
  floor: { params: [numberParam], bind: onFloats, evaluate: eachDouble('floorFloats') },
  ceil: { params: [numberParam], bind: onFloats, evaluate: eachDouble('ceilFloats') },
} satisfies FunctionDefinitions;
