import { checkOptions, rule, typeMismatch, type Rule } from '@strida/runtime';
import type { ArrayLike, NDArray, Scalar } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import { binaryTerm, floatOperand, unaryTerm } from '../compute/calculate.ts';
import type { Computation } from '../compute/computation.ts';
import { isWeak } from '../compute/mapping.ts';
import { computing } from '../compute/plan-map.ts';
import { asOperand, cast, spread, type Operand } from '../compute/terms.ts';
import { toDtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { callElementwise, elementwise } from '../elementwise/call.ts';
import { compareTerm, type ArrayComparison } from '../elementwise/compare.ts';
import type { Binary, OnMasked, Test, Unary } from '../elementwise/signatures.ts';

export function compareSteps(
  op: ArrayComparison,
  x: unknown,
  y: unknown,
  out?: StridedArray,
): Computation<StridedArray> {
  return computing(compareTerm(op, x, y), out);
}

function comparison(op: ArrayComparison): Binary<boolean> {
  return elementwise({ name: op, arity: 2, term: (x, y) => compareTerm(op, x, y) });
}

/** `a == b`. */
export const equal: Binary<boolean> = comparison('equal');
/** `a != b`. */
export const notEqual: Binary<boolean> = comparison('notEqual');
/** `a < b`. */
export const less: Binary<boolean> = comparison('less');
/** `a <= b`. */
export const lessEqual: Binary<boolean> = comparison('lessEqual');
/** `a > b`. */
export const greater: Binary<boolean> = comparison('greater');
/** `a >= b`. */
export const greaterEqual: Binary<boolean> = comparison('greaterEqual');

function isnanTerm(value: unknown): Operand {
  const a = asOperand(value);
  return compareTerm('notEqual', a, a);
}

/** Compares the size of floats with infinity. */
function infinityTerm(name: string, op: 'less' | 'equal', value: unknown): Operand {
  const a = floatOperand(value);
  if (a.dtype.kind === 'f') return compareTerm(op, unaryTerm('abs', a), Infinity);
  if (a.dtype.kind === 'M' && op === 'less') return compareTerm('equal', a, a);
  if (isNumeric(a.dtype) || a.dtype.kind === 'M') return spread(asOperand(op === 'less'), a.shape);
  throw typeMismatch(`${name} needs numbers or times, not ${String(a.dtype)}.`);
}

const isfiniteTerm = (value: unknown): Operand => infinityTerm('isfinite', 'less', value);

/** Where the items are NaN or NaT. */
export const isnan: Test = elementwise({ name: 'isnan', arity: 1, term: isnanTerm, alwaysGivesArray: true });
/** Where the items are neither infinite, NaN nor NaT. */
export const isfinite: Unary<boolean, boolean> = elementwise({
  name: 'isfinite',
  arity: 1,
  term: isfiniteTerm,
});
/** Where the items are infinite, of either sign. */
export const isinf: Unary<boolean, boolean> = elementwise({
  name: 'isinf',
  arity: 1,
  term: (x) => infinityTerm('isinf', 'equal', x),
});

/** How near two values must be: within `atol + rtol * abs(b)`. */
export interface IscloseOptions {
  /** 1e-5 by default. */
  rtol?: number;
  /** 1e-8 by default. */
  atol?: number;
  /** Whether NaN is close to NaN. */
  equalNan?: boolean;
}

const TOLERANCE: Rule = {
  expects: 'a number of 0 or more',
  accepts: (value) => typeof value === 'number' && value >= 0,
};

function iscloseTerm(
  x: unknown,
  y: unknown,
  { rtol = 1e-5, atol = 1e-8, equalNan }: IscloseOptions,
): Operand {
  const asFloats = (a: Operand): Operand => ('biu'.includes(a.dtype.kind) ? cast(a, toDtype('f8')) : a);
  // A plain number takes the precision of the floats beside it.
  const [a, b] = isWeak(y)
    ? [asFloats(floatOperand(x)), Number(y)]
    : [isWeak(x) ? x : asOperand(x), asFloats(asOperand(y))];
  const tolerance =
    typeof b === 'number'
      ? atol + rtol * Math.abs(b)
      : binaryTerm('add', atol, binaryTerm('multiply', rtol, unaryTerm('abs', b)));
  const isNear = compareTerm('lessEqual', unaryTerm('abs', binaryTerm('subtract', a, b)), tolerance);
  const isClose = binaryTerm(
    'bitwiseOr',
    binaryTerm('bitwiseAnd', isNear, isfiniteTerm(b)),
    compareTerm('equal', a, b),
  );
  return equalNan
    ? binaryTerm('bitwiseOr', isClose, binaryTerm('bitwiseAnd', isnanTerm(a), isnanTerm(b)))
    : isClose;
}

/** Where `a` is within a tolerance of `b`. */
export const isclose = ((a: ArrayLike, b: ArrayLike, options: IscloseOptions = {}): unknown => {
  checkOptions(options, { rtol: TOLERANCE, atol: TOLERANCE, equalNan: rule.boolean });
  return callElementwise({ name: 'isclose', arity: 2, term: (x, y) => iscloseTerm(x, y, options) }, [a, b]);
}) as OnMasked<[ArrayLike, ArrayLike, IscloseOptions?], boolean> & {
  (a: Scalar, b: Scalar, options?: IscloseOptions): boolean;
  (a: ArrayLike, b: ArrayLike, options?: IscloseOptions): NDArray<boolean>;
};

/** Whether `isclose` holds for every pair. */
export function allclose(a: ArrayLike, b: ArrayLike, options?: IscloseOptions): boolean {
  const close: NDArray<boolean> | boolean = isclose(a, b, options);
  // The least of a masked array passes over masked items, and is null if none is left.
  return typeof close === 'boolean' ? close : close.size === 0 || close.min() !== false;
}
