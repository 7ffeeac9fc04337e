import { ARITHMETIC } from '@strida/kernels';
import { invalidArgument, StridaError } from '@strida/runtime';
import { arrayOf, type ArrayLike, type Scalar } from '../array/from-values.ts';
import type { NDArray } from '../array/ndarray.ts';
import { promoteTypes } from '../dtype/casting.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { dtype as toDtype } from '../dtype/parse.ts';
import { runHere } from './computation.ts';
import { numberCode } from './items.ts';
import { isWeak, mapping, promotedPair } from './mapping.ts';
import { truthOf } from './truth.ts';

type Operation = (typeof ARITHMETIC)[number];

/** A function of each item. Plain values give a plain value. */
export interface Unary {
  (a: number): number;
  (a: ArrayLike): NDArray;
}

/** A function of each pair of items, with broadcasting. Plain values give a plain value. */
export interface Binary<Item = NDArray extends NDArray<infer Any> ? Any : never> {
  (a: Scalar, b: Scalar): Item;
  (a: ArrayLike, b: ArrayLike): NDArray<Item>;
}

/** Wraps a function of `arity` arrays. An extra argument would be NumPy's `out`, and is not passed over in silence. */
export function elementwise<Call>(
  name: string,
  arity: number,
  compute: (...values: unknown[]) => NDArray,
): Call {
  return ((...values: unknown[]): unknown => {
    if (values.length !== arity)
      throw invalidArgument(`${name} takes ${arity === 1 ? 'one argument' : 'two arguments'}.`);
    const result = compute(...values);
    return values.every((value) => typeof value !== 'object' || value instanceof Date)
      ? result.item()
      : result;
  }) as Call;
}

function resultDtype(op: Operation, common: Dtype): Dtype {
  if (!isNumeric(common))
    throw new StridaError('TYPE_MISMATCH', `${op} needs numbers, not ${String(common)}.`);
  if (op === 'sqrt') return promoteTypes(common, toDtype('f2'));
  if (op === 'divide') return common.kind === 'f' ? common : toDtype('f8');
  if (common.kind !== 'b') return common;
  if (op === 'subtract' || op === 'negative')
    throw new StridaError('TYPE_MISMATCH', `${op} does not take booleans. Call logicalXor or logicalNot.`);
  return op === 'floorDivide' || op === 'mod' || op === 'power' ? toDtype('i1') : common;
}

function calculate(op: Operation, arrays: NDArray[], common: Dtype): NDArray {
  const dtype = resultDtype(op, common.newbyteorder('='));
  // float16 is computed in float32 and then rounded, as NumPy does.
  const working = dtype.name === 'float16' ? toDtype('f4') : dtype;
  const formula = { is: 'arithmetic', op: ARITHMETIC.indexOf(op), type: numberCode(working)! } as const;
  return runHere(
    mapping(
      formula,
      arrays.map((a) => [a, working]),
      working,
    ),
  ).astype(dtype, { copy: false });
}

function unary(op: Operation): Unary {
  return elementwise(op, 1, (value) => {
    const a = typeof value === 'number' ? arrayOf(Float64Array.of(value)).reshape([]) : arrayOf(value);
    return calculate(op, [a], a.dtype);
  });
}

function binary(op: Operation): Binary {
  return elementwise(op, 2, (x, y) => {
    // Integers are divided as float64, so a plain divisor need not fit their type.
    const asDivided = (value: unknown, other: unknown): unknown =>
      op === 'divide' && isWeak(value) && arrayOf(other).dtype.kind !== 'f'
        ? arrayOf(Float64Array.of(Number(value))).reshape([])
        : value;
    const [a, b, common] = promotedPair(asDivided(x, y), asDivided(y, x));
    return calculate(op, [a, b], common);
  });
}

function logical(op: Operation): Binary<boolean> {
  return elementwise(op, 2, (...values) =>
    calculate(
      op,
      values.map((value) => runHere(truthOf(value))),
      toDtype('?'),
    ),
  );
}

/** `a + b`. Integers wrap round, as in NumPy. */
export const add: Binary = binary('add');
/** `a - b`. */
export const subtract: Binary = binary('subtract');
/** `a * b`. */
export const multiply: Binary = binary('multiply');
/** `a / b`; integers give float64. */
export const divide: Binary = binary('divide');
/** `a // b`. */
export const floorDivide: Binary = binary('floorDivide');
/** `a % b`, with the sign of `b`. */
export const mod: Binary = binary('mod');
/** `a ** b`. */
export const power: Binary = binary('power');
/** The greater of each pair; NaN wins. */
export const maximum: Binary = binary('maximum');
/** The lesser of each pair; NaN wins. */
export const minimum: Binary = binary('minimum');
/** `-a`. */
export const negative: Unary = unary('negative');
/** The absolute values. */
export const abs: Unary = unary('abs');
/** The square roots. */
export const sqrt: Unary = unary('sqrt');
/** Where both are true. */
export const logicalAnd: Binary<boolean> = logical('logicalAnd');
/** Where either is true. */
export const logicalOr: Binary<boolean> = logical('logicalOr');
/** Where just one is true. */
export const logicalXor: Binary<boolean> = logical('logicalXor');

/** Where it is false. */
export function logicalNot(a: ArrayLike): NDArray<boolean> {
  return logicalXor(arrayOf(a), true);
}
