// Makes a public call of a definition. The definition gives only a term, so masked arrays and `evaluate` use it too.
import { checkOptions, invalidArgument, isRecord, rule, type Rules } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import { isNdArray } from '../array/brand.ts';
import { NDArray, type ArrayLike } from '../array/ndarray.ts';
import { runHere } from '../compute/computation.ts';
import { isWeak } from '../compute/mapping.ts';
import { computing } from '../compute/plan-map.ts';
import { asOperand, cast, chosen, type Operand } from '../compute/terms.ts';
import { checkCasting, checkedMask, checkedTarget, writeWhere } from '../compute/write-where.ts';
import { isNumeric } from '../dtype/kinds.ts';

export interface Definition {
  readonly name: string;
  readonly arity: 1 | 2 | 3;
  /** Operands are terms, arrays of any kind, or plain values. The result may be one of them. */
  readonly term: (...operands: unknown[]) => Operand;
  /** Where the operands lie outside the function's domain. Masked arrays mask those results. */
  readonly undefinedWhere?: (...operands: unknown[]) => Operand;
  /** Plain values give an array with no axes, and not a plain value. */
  readonly alwaysGivesArray?: boolean;
}

/** Options of every elementwise call. */
export interface ElementwiseOptions {
  /** The array to write to, which may be an operand. The result is broadcast to it, and cast within its kind. */
  out?: ArrayLike;
  /** With `out`: which of its items to write. */
  where?: ArrayLike;
}

/** An operand that has this method does the whole call, as with NumPy's `__array_ufunc__`. */
export const TAKE_OVER = Symbol.for('strida.elementwise');

export interface TakesOver {
  [TAKE_OVER](definition: Definition, operands: readonly unknown[], options: ElementwiseOptions): unknown;
}

const RULES = { out: rule.anything, where: rule.anything };
const ARGUMENTS = ['', 'one argument', 'two arguments', 'three arguments'];

const takesOver = (value: unknown): value is TakesOver =>
  typeof value === 'object' && value !== null && TAKE_OVER in value;
const isPlain = (value: unknown): boolean =>
  typeof value !== 'object' || value === null || value instanceof Date;

/** The operands with 1 wherever the mask is false, so that no integer is divided by zero there. */
export function harmlessOutside(mask: Operand, operands: readonly unknown[]): unknown[] {
  return operands.map((value) => {
    if (isWeak(value) || isPlain(value)) return value;
    const operand = asOperand(value);
    const { dtype } = operand;
    if (!isNumeric(dtype) || dtype.kind === 'f') return operand;
    return chosen(mask, operand, cast(arrayFromValues(true, undefined), dtype));
  });
}

function writeOut(
  { term }: Definition,
  operands: readonly unknown[],
  { out, where }: ElementwiseOptions,
): unknown {
  const target = checkedTarget('out', out);
  const mask = where === undefined ? undefined : checkedMask(where);
  const result = term(...(mask ? harmlessOutside(mask, operands) : operands));
  checkCasting(result, target, 'same_kind', 'Give an out of that kind, or convert the result with astype.');
  writeWhere(target, result, mask);
  return out;
}

export function callElementwise(
  definition: Definition,
  operands: readonly unknown[],
  options: ElementwiseOptions = {},
): unknown {
  const taker = operands.find(takesOver) ?? options.out;
  if (takesOver(taker)) return taker[TAKE_OVER](definition, operands, options);
  if (options.out !== undefined) return writeOut(definition, operands, options);
  if (options.where !== undefined)
    throw invalidArgument('where needs out, which keeps its own items where that is false.');
  const result = new NDArray(runHere(computing(definition.term(...operands))));
  return !definition.alwaysGivesArray && operands.every(isPlain) ? result.item() : result;
}

/** Checks what a call was given after its operands. */
export function checkedOptions<Own>(
  name: string,
  options: unknown = {},
  rules?: Rules<Own>,
): Own & ElementwiseOptions {
  if (isNdArray(options) || !isRecord(options) || ArrayBuffer.isView(options))
    throw invalidArgument(`${name} takes options after its operands. To write into an array, pass { out }.`);
  checkOptions<object>(options, rules ? { ...rules, ...RULES } : RULES);
  return options as Own & ElementwiseOptions;
}

export function elementwise<Call>(definition: Definition): Call {
  const { name, arity, alwaysGivesArray } = definition;
  return ((...args: unknown[]): unknown => {
    if (args.length < arity) throw invalidArgument(`${name} takes ${ARGUMENTS[arity]}.`);
    // `Array.from(arrays, isnan)` gives an index. The 2 of `log(a, 2)` is a mistake.
    const hasOptions = args[arity] !== undefined && !(alwaysGivesArray && Number.isInteger(args[arity]));
    return callElementwise(
      definition,
      args.slice(0, arity),
      hasOptions ? checkedOptions(name, args[arity]) : undefined,
    );
  }) as Call;
}
