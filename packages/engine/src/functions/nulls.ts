import { compared, literalTerm } from '../expr/coerce.ts';
import { term } from '../expr/term.ts';
import { boolCol } from '../kernel/cols.ts';
import { without } from '../kernel/masks.ts';
import { anyParam, returning, type FunctionDefinitions } from './definition.ts';
import { choice } from './logic.ts';

export const NULL_FUNCTIONS = {
  isNull: {
    params: [anyParam],
    bind: returning('bool'),
    evaluate: ({ kernel, length, valid }) => boolCol(length, without(kernel, 0, valid, length), 0),
  },
  isNotNull: {
    params: [anyParam],
    bind: returning('bool'),
    evaluate: ({ kernel, length, valid }) => boolCol(length, valid || kernel.filled(length, 1), 0),
  },
  fillNull: {
    params: [anyParam, anyParam],
    bind: (op, [value, other]) => choice(op, term('isNotNull', 'bool', [value]), value, other),
  },
  nullIf: {
    params: [anyParam, anyParam],
    bind: (op, [value, other]) => choice(op, compared('eq', value, other), literalTerm(null), value),
  },
} satisfies FunctionDefinitions;
