import {
  commonType,
  isBool,
  isFloat,
  isNumber,
  isString,
  isTime,
  unknownColumn,
  type ColumnType,
  type Field,
  type Stored,
} from '@strida/columns';
import { invalidArgument } from '@strida/runtime';
import { adapted, asNumbers, castTo, compared, literalTerm, typeFault, unified } from './coerce.ts';
import { exprText, literalOf, MAX_DEPTH, tooDeep, type ExprNode } from './node.ts';
import { columnTerm, storedAs, term, type Term } from './term.ts';

type Binder = (op: string, args: Term[], node: ExprNode) => Term;

/** `fallback` is the type that a null literal takes. */
function needing(
  op: string,
  what: string,
  accepts: (type: ColumnType) => boolean,
  fallback: ColumnType,
  given: Term,
): Term {
  const arg = given.literal === null ? adapted(given, fallback) : given;
  if (!accepts(arg.type)) throw typeFault(`${op} needs ${what}, not`, [arg]);
  return arg;
}

const number = (op: string, arg: Term): Term => needing(op, 'numbers', isNumber, 'int32', arg);
const text = (op: string, arg: Term): Term => needing(op, 'text', (type) => isString(type), 'string', arg);
export const truth = (op: string, arg: Term): Term =>
  needing(op, 'a condition', (type) => isBool(type), 'bool', arg);

const arithmetic: Binder = (op, [a, b]) => {
  const args = unified(op, number(op, a), number(op, b));
  return term(op, args[0].type, args);
};
const comparison: Binder = (op, [a, b]) => compared(op, a, b);
const logic: Binder = (op, args) =>
  term(
    op,
    'bool',
    args.map((arg) => truth(op, arg)),
  );
const nullTest: Binder = (op, args) => term(op, 'bool', args);
const textTo =
  (type: ColumnType): Binder =>
  (op, args) =>
    term(
      op,
      type,
      args.map((arg) => text(op, arg)),
    );

const timePart: Binder = (op, [arg]) => {
  const time = needing(op, 'a date or a timestamp', isTime, 'date', arg);
  return term(op, 'int32', [castTo(time, op === 'hour' ? 'timestamp' : 'date')]);
};

function choice(op: string, condition: Term, then: Term, otherwise: Term): Term {
  if (then.literal === null && otherwise.literal === null) {
    const nulls = unified(op, then, otherwise);
    return term('when', nulls[0].type, [truth(op, condition), ...nulls], { literal: null });
  }
  const branches = unified(op, then, otherwise);
  const digits = branches.map(({ op, args }) => (op === 'cast' && args[0].isDigits ? args[0] : undefined));
  if (!digits.some(Boolean)) return term('when', branches[0].type, [truth(op, condition), ...branches]);
  // To choose a cell is not to compute with it, so it keeps its digits.
  const texts = branches.map((branch, at) => digits[at] ?? castTo(branch, 'string'));
  return term('when', 'string', [truth(op, condition), ...texts], { isDigits: true });
}

/** Values that the column's type holds go in one set. Any other is compared on its own, or can equal nothing. */
const membership: Binder = (op, [given, ...candidates]) => {
  const model = candidates.find(({ literal }) => literal !== null) ?? given;
  const sought = given.literal === null ? adapted(given, model.type) : given;
  const values: Stored[] = [];
  let others: Term[] = [];
  for (const candidate of candidates) {
    const value = storedAs(candidate.literal ?? null, sought.type);
    if (value !== undefined && value !== null) values.push(value);
    else if (value === null || (isTime(sought.type) && typeof candidate.literal === 'string'))
      others.push(compared('eq', sought, candidate));
    else if (!commonType(sought.type, candidate.type))
      throw typeFault(`${op} cannot take`, [sought, candidate]);
  }
  others.push(term('isIn', 'bool', [sought], { values }));
  // In pairs, so that a long list is not a deep one.
  while (others.length > 1) {
    others = others.flatMap((each, index, all) =>
      index % 2 ? [] : [all[index + 1] ? term('or', 'bool', [each, all[index + 1]]) : each],
    );
  }
  return others[0];
};

/** Each operation with the number of its arguments, where that is fixed. */
const BINDERS: Record<string, [arity: number | undefined, Binder]> = {
  lit: [0, (_, __, node) => literalTerm(literalOf(node))],
  add: [2, arithmetic],
  sub: [2, arithmetic],
  mul: [2, arithmetic],
  mod: [2, arithmetic],
  div: [
    2,
    (op, args) =>
      term(
        op,
        'float64',
        args.map((arg) => castTo(number(op, arg), 'float64')),
      ),
  ],
  abs: [1, (op, [arg]) => term(op, number(op, arg).type, [number(op, arg)])],
  round: [
    1,
    (op, [arg], { digits = 0 }) =>
      isFloat(number(op, arg).type)
        ? castTo(term(op, 'float64', [castTo(arg, 'float64')], { digits }), arg.type)
        : number(op, arg),
  ],
  eq: [2, comparison],
  ne: [2, comparison],
  lt: [2, comparison],
  le: [2, comparison],
  gt: [2, comparison],
  ge: [2, comparison],
  between: [
    3,
    (_, [value, low, high]) => term('and', 'bool', [compared('ge', value, low), compared('le', value, high)]),
  ],
  isIn: [undefined, membership],
  isNull: [1, nullTest],
  isNotNull: [1, nullTest],
  and: [2, logic],
  or: [2, logic],
  not: [1, logic],
  when: [3, (op, [condition, then, otherwise]) => choice(op, condition, then, otherwise)],
  fillNull: [2, (op, [value, other]) => choice(op, term('isNotNull', 'bool', [value]), value, other)],
  nullIf: [2, (op, [value, other]) => choice(op, compared('eq', value, other), literalTerm(null), value)],
  cast: [
    1,
    (_, [arg], { type, onError, dateOrder, search }) =>
      castTo(arg, type!, { isLenient: onError === 'null', dateOrder, search }),
  ],
  trim: [1, textTo('string')],
  lower: [1, textTo('string')],
  upper: [1, textTo('string')],
  length: [1, textTo('uint32')],
  contains: [2, textTo('bool')],
  startsWith: [2, textTo('bool')],
  endsWith: [2, textTo('bool')],
  year: [1, timePart],
  month: [1, timePart],
  day: [1, timePart],
  hour: [1, timePart],
};

/** Makes a function that checks expressions against these columns. `special` may bind a node first. */
export function binderFor(
  fields: readonly Field[],
  special?: (node: ExprNode) => Term | undefined,
): (node: ExprNode) => Term {
  const byName = new Map(fields.map((field) => [field.name, field]));
  // An expression that is used twice is bound once, and so evaluated once.
  const bound = new Map<ExprNode, Term>();

  function bindNew(node: ExprNode, depth: number): Term {
    const { op, name, args = [] } = node;
    if (depth > MAX_DEPTH) throw tooDeep('The expression');
    if (op === 'col') {
      if (!byName.has(name!)) throw unknownColumn(name!, [...byName.keys()]);
      return columnTerm(byName.get(name!)!);
    }
    if (!Object.hasOwn(BINDERS, op))
      throw invalidArgument(`${exprText(node)} is an aggregate, which belongs directly in agg.`);
    const [arity = Math.max(args.length, 1), binder] = BINDERS[op];
    if (args.length !== arity) throw invalidArgument(`${op} has the wrong number of arguments.`);
    return binder(
      op,
      args.map((arg) => asNumbers(bind(arg, depth + 1))),
      node,
    );
  }

  function bind(node: ExprNode, depth: number): Term {
    if (!bound.has(node)) bound.set(node, special?.(node) ?? bindNew(node, depth));
    return bound.get(node)!;
  }
  return (node) => bind(node, 0);
}
