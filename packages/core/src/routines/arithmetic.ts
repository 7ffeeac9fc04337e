import { rule } from '@strida/runtime';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import { binaryTerm, unaryTerm, type ArithmeticOp } from '../compute/calculate.ts';
import { clipTerm, roundTerm } from '../compute/rounding.ts';
import { truth } from '../compute/terms.ts';
import {
  callElementwise,
  checkedOptions,
  elementwise,
  type Definition,
  type ElementwiseOptions,
} from '../elementwise/call.ts';
import { compareTerm } from '../elementwise/compare.ts';
import type { Binary, OnMasked, Test, Unary } from '../elementwise/signatures.ts';

type Domain = Definition['undefinedWhere'];

function unary<Plain>(op: ArithmeticOp, undefinedWhere?: Domain): Unary<Plain> {
  return elementwise({ name: op, arity: 1, term: (x) => unaryTerm(op, x), undefinedWhere });
}

function binary(op: ArithmeticOp, undefinedWhere?: Domain): Binary {
  return elementwise({ name: op, arity: 2, term: (x, y) => binaryTerm(op, x, y), undefinedWhere });
}

function logical(name: string, op: ArithmeticOp): Binary<boolean> {
  return elementwise({ name, arity: 2, term: (x, y) => binaryTerm(op, truth(x), truth(y)) });
}

const byZero: Domain = (_, divisor) => compareTerm('equal', divisor, 0);
const belowZero: Domain = (x) => compareTerm('less', x, 0);
const notAboveZero: Domain = (x) => compareTerm('lessEqual', x, 0);
/** A fractional power of a negative number, or a negative power of zero. */
const noRealPower: Domain = (base, exponent) =>
  binaryTerm(
    'bitwiseOr',
    binaryTerm('bitwiseAnd', belowZero(base), compareTerm('less', unaryTerm('floor', exponent), exponent)),
    binaryTerm('bitwiseAnd', compareTerm('equal', base, 0), belowZero(exponent)),
  );

/** `a + b`. Integers wrap round, as in NumPy. */
export const add: Binary = binary('add');
/** `a - b`. */
export const subtract: Binary = binary('subtract');
/** `a * b`. */
export const multiply: Binary = binary('multiply');
/** `a / b`; integers give float64. */
export const divide: Binary = binary('divide', byZero);
/** `a // b`. */
export const floorDivide: Binary = binary('floorDivide', byZero);
/** `a % b`, with the sign of `b`. */
export const mod: Binary = binary('mod', byZero);
/** `a ** b`. */
export const power: Binary = binary('power', noRealPower);
/** The greater of each pair; NaN wins. */
export const maximum: Binary = binary('maximum');
/** The lesser of each pair; NaN wins. */
export const minimum: Binary = binary('minimum');
/** The angle of each point `(b, a)`, in radians. */
export const arctan2: Binary = binary('arctan2');
/** `a & b`. */
export const bitwiseAnd: Binary = binary('bitwiseAnd');
/** `a | b`. */
export const bitwiseOr: Binary = binary('bitwiseOr');
/** `a ^ b`. */
export const bitwiseXor: Binary = binary('bitwiseXor');
/** `a << b`. A shift by the dtype's width or more gives 0. */
export const leftShift: Binary = binary('leftShift');
/** `a >> b`, which keeps the sign. */
export const rightShift: Binary = binary('rightShift');
/** `-a`. */
export const negative: Unary = unary('negative');
/** The absolute values. */
export const abs: Unary = unary('abs');
/** -1, 0 or 1, and NaN for NaN. */
export const sign: Unary = unary('sign');
/** Rounds down. Integers stay as they are. */
export const floor: Unary = unary('floor');
/** Rounds up. Integers stay as they are. */
export const ceil: Unary = unary('ceil');
/** The square roots. */
export const sqrt: Unary = unary('sqrt', belowZero);
/** e to the power of each item. */
export const exp: Unary = unary('exp');
/** The natural logarithms. */
export const log: Unary = unary('log', notAboveZero);
/** The logarithms to base 2. */
export const log2: Unary = unary('log2', notAboveZero);
/** The logarithms to base 10. */
export const log10: Unary = unary('log10', notAboveZero);
/** The sines of angles in radians. */
export const sin: Unary = unary('sin');
/** The cosines of angles in radians. */
export const cos: Unary = unary('cos');
/** The tangents of angles in radians. */
export const tan: Unary = unary('tan');
/** `~a`: each bit of an integer, or a boolean, turned over. */
export const invert: Unary<bigint> = unary('invert');
/** Where both are true. */
export const logicalAnd: Binary<boolean> = logical('logicalAnd', 'bitwiseAnd');
/** Where either is true. */
export const logicalOr: Binary<boolean> = logical('logicalOr', 'bitwiseOr');
/** Where just one is true. */
export const logicalXor: Binary<boolean> = logical('logicalXor', 'bitwiseXor');
/** Where it is false. */
export const logicalNot: Test = elementwise({
  name: 'logicalNot',
  arity: 1,
  term: (x) => unaryTerm('invert', truth(x)),
  alwaysGivesArray: true,
});

/** Limits the values to lie from `low` to `high`, either of which may be null. */
export const clip: OnMasked<[ArrayLike, ArrayLike, ArrayLike, ElementwiseOptions?]> & {
  (a: number, low: number | null, high: number | null): number;
  (a: ArrayLike, low: ArrayLike, high: ArrayLike, options?: ElementwiseOptions): NDArray;
} = elementwise({ name: 'clip', arity: 3, term: clipTerm });

/** Options of `round`. */
export interface RoundOptions extends ElementwiseOptions {
  /** The decimals to keep, 0 by default. With -2 it rounds to hundreds. */
  decimals?: number;
}

/** Rounds halves to the even neighbour, as NumPy does. */
export const round = ((a: ArrayLike, second?: number | RoundOptions, third?: ElementwiseOptions): unknown => {
  const hasDecimals = typeof second === 'number' || third !== undefined;
  const { decimals = hasDecimals ? (second as number) : 0, ...options } = hasDecimals
    ? checkedOptions<RoundOptions>('round', third)
    : checkedOptions<Pick<RoundOptions, 'decimals'>>('round', second, { decimals: rule.anything });
  return callElementwise({ name: 'round', arity: 1, term: (x) => roundTerm(x, decimals) }, [a], options);
}) as OnMasked<[ArrayLike, (number | RoundOptions)?, ElementwiseOptions?]> & {
  (a: number, decimals?: number): number;
  (a: ArrayLike, decimals: number, options?: ElementwiseOptions): NDArray;
  (a: ArrayLike, options?: RoundOptions): NDArray;
};
