// The kinds of argument that verbs take.
import { isRecord } from '@strida/runtime';
import { MAX_DEPTH, type ExprNode } from '../expr/node.ts';
import { functionNamed } from '../functions/registry.ts';

export interface Arg<Value> {
  /** Checks its shape, in a plan that has come as JSON. */
  accepts(this: void, value: unknown): boolean;
  /** The same with each expression in it replaced. */
  withExprs?(value: Value, replace: (node: ExprNode) => ExprNode): Value;
}

const isText = (value: unknown): value is string => typeof value === 'string';

const LITERALS: Record<string, Arg<never>['accepts']> = {
  null: (value) => value === null,
  boolean: (value) => typeof value === 'boolean',
  string: isText,
  regexp: isText,
  number: (value) => typeof value === 'number' || /^(NaN|-?Infinity|-0)$/.test(value as string),
  bigint: (value) => isText(value) && /^-?\d{1,400}$/.test(value),
  date: (value) => isText(value) && !Number.isNaN(Date.parse(value)),
};

function isExpr(node: unknown, depth: number): boolean {
  if (!isRecord(node) || !isText(node.op) || depth > MAX_DEPTH) return false;
  const { op, args = [] } = node;
  if (op === 'col') return isText(node.name);
  if (op === 'lit')
    return Object.hasOwn(LITERALS, node.kind as string) && LITERALS[node.kind as string](node.value);
  if (!Array.isArray(args) || (args.length === 0 && op !== 'count')) return false;
  return (functionNamed(op)?.accepts?.(node) ?? true) && args.every((arg) => isExpr(arg, depth + 1));
}

export const EXPR: Arg<ExprNode> = {
  accepts: (node) => isExpr(node, 0),
  withExprs: (node, replace) => replace(node),
};

export const optional = ({ accepts }: Arg<never>): Pick<Arg<never>, 'accepts'> => ({
  accepts: (value) => value === undefined || accepts(value),
});

export function listOf<Item>(item: Arg<Item>): Arg<readonly Item[]> {
  return {
    accepts: (list) => Array.isArray(list) && list.every(item.accepts),
    withExprs: item.withExprs && ((list, replace) => list.map((each) => item.withExprs!(each, replace))),
  };
}

/** Pairs of a name and a value. */
export function namedOf<Value>(value: Arg<Value>): Arg<readonly (readonly [string, Value])[]> {
  return listOf({
    accepts: (pair) => Array.isArray(pair) && isText(pair[0]) && value.accepts(pair[1]),
    withExprs:
      value.withExprs && (([name, each], replace) => [name, value.withExprs!(each, replace)] as const),
  });
}
