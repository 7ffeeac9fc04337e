// The calls that make an expression, and are no methods of one.
import { literalNode, type FunctionName, type Literal } from '@strida/engine';
import { checkValue, invalidArgument, rule } from '@strida/runtime';
import { exprOf, type Expr, type Mixed, type Operand } from './expr.ts';
import type { CommonRule, RuleOf, TypeRule } from './static-types.ts';

type Chosen<Values extends Operand[]> = Expr<CommonRule<Values, RuleOf<Values[0]>>>;

/** The column of that name. */
export function col<const Name extends string>(name: Name): Expr<{ col: Name }> {
  checkValue('A column name', name, rule.text);
  return exprOf('col', [], { name });
}

/** The same value in every row. A number takes the type of what it is used with, if it fits. */
export function lit<const Value extends Literal>(value: Value): Expr<{ literal: Value }> {
  return exprOf('lit', [], literalNode(value));
}

/** `then` where the condition is true, and `otherwise` where it is false or null. */
export function when<const Then extends Operand, const Otherwise extends Operand = null>(
  condition: Expr,
  then: Then,
  otherwise?: Otherwise,
): Mixed<RuleOf<Then>, Otherwise> {
  return exprOf('when', [condition, then, otherwise ?? null]);
}

function variadic<Rule extends TypeRule>(op: FunctionName, values: Operand[]): Expr<Rule> {
  if (values.length === 0) throw invalidArgument(`${op} needs at least one argument.`);
  return exprOf(op, values);
}

/** The first of these that is not null. The later ones are computed only where they are needed. */
export function coalesce<const Values extends Operand[]>(...values: Values): Chosen<Values> {
  return variadic('coalesce', values);
}

/** The least of these in each row. It is null only if all are. */
export function least<const Values extends Operand[]>(...values: Values): Chosen<Values> {
  return variadic('least', values);
}

/** The greatest of these in each row. It is null only if all are. */
export function greatest<const Values extends Operand[]>(...values: Values): Chosen<Values> {
  return variadic('greatest', values);
}

/** Pearson's correlation, over the rows where both have a value; null for fewer than two. */
export function corr(a: Expr, b: Expr): Expr<'float64'> {
  return exprOf('corr', [a, b]);
}

/** The parts joined into one text, or null if one is null. Values of other types are written as `cast('string')` writes them. */
export function concat(...parts: Operand[]): Expr<'string'> {
  return variadic('concat', parts);
}

/** The number of rows. */
export function count(): Expr<'uint32'> {
  return exprOf('count', []);
}
