import { isDecimal, isFloat, unknownColumn, type Field } from '@strida/columns';
import { invalidArgument, type StridaError } from '@strida/runtime';
import { functionNamed } from '../functions/registry.ts';
import { asNumbers, literalTerm } from './coerce.ts';
import { exactArithmetic } from './decimal-arithmetic.ts';
import { exprText, literalOf, MAX_DEPTH, tooDeep, type ExprNode } from './node.ts';
import { columnTerm, type Term } from './term.ts';

const EXACT_OPS = ['add', 'sub', 'mul'];

export const wrongArgumentCount = (op: string): StridaError =>
  invalidArgument(`${op} has the wrong number of arguments.`);

/** Makes a function that checks expressions against these columns. `special` may bind a node first. */
export function binderFor(
  fields: readonly Field[],
  special?: (node: ExprNode) => Term | undefined,
): (node: ExprNode) => Term {
  const byName = new Map(fields.map((field) => [field.name, field]));
  // An expression that is used twice is bound once, and so evaluated once.
  const bound = new Map<ExprNode, Term>();
  const exact = new Map<ExprNode, Term>();

  /** Integers and number literals count as decimals beside one, and so do their sums and products. */
  function besideDecimal(node: ExprNode): Term {
    const given = asNumbers(bound.get(node)!);
    if (!isFloat(given.type) || !EXACT_OPS.includes(node.op)) return given;
    if (!exact.has(node)) exact.set(node, exactArithmetic(node.op, node.args!.map(besideDecimal)) ?? given);
    return exact.get(node)!;
  }

  function bindNew(node: ExprNode, depth: number): Term {
    const { op, name, args = [] } = node;
    if (depth > MAX_DEPTH) throw tooDeep('The expression');
    if (op === 'col') {
      if (!byName.has(name!)) throw unknownColumn(name!, [...byName.keys()]);
      return columnTerm(byName.get(name!)!);
    }
    if (op === 'lit') return { ...literalTerm(literalOf(node)), written: node.written };
    const definition = functionNamed(op);
    if (!definition)
      throw invalidArgument(`${exprText(node)} is an aggregate, which belongs directly in agg.`);
    const { params, rest } = definition;
    if (args.length < params.length || (args.length > params.length && !rest)) throw wrongArgumentCount(op);
    const terms = args.map((arg) => asNumbers(bind(arg, depth + 1)));
    const operands = terms.some(({ type }) => isDecimal(type)) ? args.map(besideDecimal) : terms;
    const checked = operands.map((arg, at) => (params[at] ?? rest)(op, arg));
    return definition.bind(op, checked, node);
  }

  function bind(node: ExprNode, depth: number): Term {
    if (!bound.has(node)) bound.set(node, special?.(node) ?? bindNew(node, depth));
    return bound.get(node)!;
  }
  return (node) => bind(node, 0);
}
