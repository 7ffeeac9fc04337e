// Functions that choose among their arguments by order.
import { isFloat } from '@strida/columns';
import { invalidArgument, shown } from '@strida/runtime';
import { allUnified, asNumbers, compared, literalTerm } from '../expr/coerce.ts';
import { term } from '../expr/term.ts';
import type { ComparisonOp } from '../kernel/masks.ts';
import {
  anyParam,
  ofMany,
  type Bind,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';
import { choice } from './logic.ts';

function extreme(beats: ComparisonOp): FunctionDefinition {
  return ofMany((op, a, b) =>
    choice(op, term('or', 'bool', [compared(beats, b, a), term('isNull', 'bool', [a])]), b, a),
  );
}

const bindClip: Bind = (op, args) => {
  const [value, low, high] = allUnified(op, args);
  const [from, to] = [args[1].literal ?? NaN, args[2].literal ?? NaN];
  if (typeof from !== 'string' && from > to)
    throw invalidArgument(`clip needs the lower bound first, but ${shown(from)} is above ${shown(to)}.`);
  const raised = asNumbers(choice(op, compared('lt', value, low), low, value));
  const isAbove = compared('gt', raised, high);
  // NaN sorts above every number, but is no value that is too high.
  const isHigh = isFloat(value.type)
    ? term('and', 'bool', [isAbove, compared('le', raised, literalTerm(Infinity))])
    : isAbove;
  return choice(op, isHigh, high, raised);
};

export const EXTREME_FUNCTIONS = {
  least: extreme('lt'),
  greatest: extreme('gt'),
  clip: { params: [anyParam, anyParam, anyParam], bind: bindClip },
} satisfies FunctionDefinitions;
