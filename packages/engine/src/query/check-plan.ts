// The shape of a plan that has come from outside. Names and types are checked when it is compiled.
import { isTypeName } from '@strida/columns';
import { isRecord, rule, StridaError } from '@strida/runtime';
import { DATE_ORDER, MAX_DEPTH } from '../expr/node.ts';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const listOf =
  (accepts: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(accepts);
const pairsOf = (accepts: Check): Check =>
  listOf((pair) => Array.isArray(pair) && isText(pair[0]) && accepts(pair[1]));

const LITERALS: Record<string, Check> = {
  null: (value) => value === null,
  boolean: (value) => typeof value === 'boolean',
  string: isText,
  number: (value) => typeof value === 'number' || /^(NaN|-?Infinity|-0)$/.test(value as string),
  bigint: (value) => isText(value) && /^-?\d{1,400}$/.test(value as string),
  date: (value) => isText(value) && !Number.isNaN(Date.parse(value as string)),
};

function isExpr(node: unknown, depth: number = 0): boolean {
  if (!isRecord(node) || !isText(node.op) || depth > MAX_DEPTH) return false;
  const { op, args = [], digits = 0 } = node;
  if (op === 'col') return isText(node.name);
  if (op === 'lit')
    return Object.hasOwn(LITERALS, node.kind as string) && LITERALS[node.kind as string](node.value);
  if (op === 'cast' && !isTypeName(node.type)) return false;
  if (node.dateOrder !== undefined && !DATE_ORDER.accepts(node.dateOrder)) return false;
  return (
    rule.integer(0, 22).accepts(digits) &&
    listOf((arg) => isExpr(arg, depth + 1))(args) &&
    (op === 'count' || (args as unknown[]).length > 0)
  );
}

const expr: Check = (node) => isExpr(node);
const names = listOf(isText);

const STEPS: Record<string, Record<string, Check>> = {
  filter: { condition: expr },
  withColumns: { columns: pairsOf(expr) },
  select: { names },
  drop: { names },
  dropNulls: { names },
  unique: { names },
  rename: { names: pairsOf(isText) },
  sort: { by: listOf(expr), descending: listOf((value) => typeof value === 'boolean') },
  limit: { count: (value) => rule.integer(0).accepts(value) },
  aggregate: { keys: names, columns: pairsOf(expr) },
  describe: {},
  join: {
    how: (value) => /^(inner|left|full|semi|anti)$/.test(value as string),
    leftOn: names,
    rightOn: names,
    suffix: isText,
  },
};

function isPlan(plan: unknown, isLeaf: Check, depth: number): boolean {
  if (!isRecord(plan) || depth > MAX_DEPTH) return false;
  if (plan.op === 'source') return isLeaf(plan.source);
  if (
    !Object.hasOwn(STEPS, plan.op as string) ||
    !Object.entries(STEPS[plan.op as string]).every(([name, accepts]) => accepts(plan[name]))
  )
    return false;
  return (
    isPlan(plan.input, isLeaf, depth + 1) && (plan.op !== 'join' || isPlan(plan.right, isLeaf, depth + 1))
  );
}

export function checkPlan(plan: unknown, isLeaf: Check): void {
  if (!isPlan(plan, isLeaf, 0)) throw new StridaError('BAD_FORMAT', 'The plan is malformed.');
}
