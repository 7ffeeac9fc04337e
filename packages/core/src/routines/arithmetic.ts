import { invalidArgument } from '@strida/runtime';
import { stridedOf, truthOf } from '../array/from-values.ts';
import { arrayOf, withNdArrays, type ArrayLike, type NDArray, type Scalar } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import { calculate, calculatePair, floatOperand, type ArithmeticOp } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { toDtype } from '../dtype/dtype.ts';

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
  compute: (...values: unknown[]) => StridedArray,
): Call {
  return ((...values: unknown[]): unknown => {
    if (values.length !== arity)
      throw invalidArgument(`${name} takes ${arity === 1 ? 'one argument' : 'two arguments'}.`);
    const result: NDArray = withNdArrays(compute(...values));
    return values.every((value) => typeof value !== 'object' || value instanceof Date)
      ? result.item()
      : result;
  }) as Call;
}

function unary(op: ArithmeticOp): Unary {
  return elementwise(op, 1, (value) => {
    const a = typeof value === 'number' ? floatOperand(value) : stridedOf(value);
    return calculate(op, [a], a.dtype);
  });
}

function binary(op: ArithmeticOp): Binary {
  return elementwise(op, 2, (x, y) => calculatePair(op, x, y));
}

function logical(op: ArithmeticOp): Binary<boolean> {
  return elementwise(op, 2, (x, y) =>
    calculate(op, [runHere(truthOf(x)), runHere(truthOf(y))], toDtype('?')),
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
