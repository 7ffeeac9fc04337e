import { compared, literalTerm } from '../expr/coerce.ts';
import { term, type Term } from '../expr/term.ts';
import { boolCol } from '../kernel/cols.ts';
import { without } from '../kernel/masks.ts';
import { anyParam, ofMany, returning, type FunctionDefinitions } from './definition.ts';
import { choice } from './logic.ts';

const filled = (op: string, value: Term, other: Term): Term =>
  choice(op, term('isNotNull', 'bool', [value]), value, other);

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
    bind: (op, [value, other]) => filled(op, value, other),
  },
  coalesce: ofMany(filled),
  nullIf: {
    params: [anyParam, anyParam],
    bind: (op, [value, other]) => choice(op, compared('eq', value, other), literalTerm(null), value),
  },
} satisfies FunctionDefinitions;
