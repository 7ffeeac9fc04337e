import { castTo, decimalBesideText, met, unified } from '../expr/coerce.ts';
import { term, type Term } from '../expr/term.ts';
import { boolCol, newCol, widthOf } from '../kernel/cols.ts';
import { both, either, trueRows, without } from '../kernel/masks.ts';
import {
  anyParam,
  conditionParam,
  returning,
  type Evaluate,
  type FunctionDefinitions,
} from './definition.ts';

/** In SQL's logic, one operand can decide alone: false for `and`, true for `or`. */
const connect: Evaluate = ({ kernel, term, length, valid }, a, b) => {
  const values = (term.op === 'and' ? both : either)(kernel, a.values, b.values, length);
  if (!valid) return boolCol(length, values, 0);
  const [x, y] = [a, b].map((col) =>
    term.op === 'and' ? without(kernel, col.valid, col.values, length) : trueRows(kernel, col),
  );
  return boolCol(length, values, either(kernel, valid, either(kernel, x, y, length), length));
};

const CONNECTIVE = { params: [conditionParam, conditionParam], bind: returning('bool'), evaluate: connect };

export function choice(op: string, condition: Term, then: Term, otherwise: Term): Term {
  if (then.literal === null && otherwise.literal === null) {
    const nulls = unified(op, then, otherwise);
    return term('when', nulls[0].type, [condition, ...nulls], { literal: null });
  }
  const isText = decimalBesideText(...met(then, otherwise));
  const branches = isText
    ? [then, otherwise].map((each) => castTo(each, 'string'))
    : unified(op, then, otherwise);
  const digits = branches.map(({ op, args }) => (op === 'cast' && args[0].isDigits ? args[0] : undefined));
  if (!digits.some(Boolean)) return term('when', branches[0].type, [condition, ...branches]);
  // To choose a cell is not to compute with it, so it keeps its digits.
  const texts = branches.map((branch, at) => digits[at] ?? castTo(branch, 'string'));
  return term('when', 'string', [condition, ...texts], { isDigits: true });
}

export const LOGIC_FUNCTIONS = {
  and: CONNECTIVE,
  or: CONNECTIVE,
  not: {
    params: [conditionParam],
    bind: returning('bool'),
    evaluate: ({ kernel, length, valid }, a) => boolCol(length, without(kernel, 0, a.values, length), valid),
  },
  when: {
    params: [conditionParam, anyParam, anyParam],
    bind: (op, [condition, then, otherwise]) => choice(op, condition, then, otherwise),
    evaluateLazily({ kernel, term: { type, args }, length }, argument) {
      const taken = trueRows(kernel, argument(args[0]));
      const a = argument(args[1], taken);
      const b = argument(args[2], without(kernel, 0, taken, length));
      const valid =
        (a.valid || b.valid) &&
        either(kernel, both(kernel, taken, a.valid, length), without(kernel, b.valid, taken, length), length);
      const result = newCol(kernel, type, length, valid);
      const width = widthOf(type);
      kernel.call.choose(width, taken, 1, a.values, width, b.values, width, result.values, length);
      return result;
    },
  },
} satisfies FunctionDefinitions;
