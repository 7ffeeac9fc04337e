// Each reduction puts a value that has no effect in place of the masked items, and then runs the plain one.
import { checkOptions, rule } from '@strida/runtime';
import { arrayOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { checkedAxes } from '../array/shape.ts';
import { calculatePair } from '../compute/calculate.ts';
import { numbersOf } from '../compute/mapping.ts';
import { AXIS_RULES, type AxisOptions, type ReduceOptions } from '../compute/reductions.ts';
import type { Dtype } from '../dtype/dtype.ts';
import * as plain from '../routines/reduce.ts';
import { filledWith, inverted, type MaskedParts } from './parts.ts';

type Reduction<Options = AxisOptions> = (a: MaskedParts, options?: Options) => MaskedParts;

/**
 * Runs a plain reduction for an array that keeps its axes. A plain value would have lost its dtype, so a
 * 0-d array gets an axis first.
 */
function keeping<Options extends AxisOptions>(
  reduce: (a: NDArray, options: Options) => unknown,
  a: NDArray,
  options: Options,
): NDArray {
  if (a.ndim > 0) return reduce(a, { ...options, keepdims: true }) as NDArray;
  checkedAxes(options.axis ?? [], 0);
  return (reduce(a.reshape([1]), { ...options, axis: 0, keepdims: true }) as NDArray).reshape([]);
}

/** How many items are not masked, with the axes kept. */
function counts({ mask }: MaskedParts, { axis }: AxisOptions): NDArray<bigint> {
  return keeping(plain.sum, inverted(mask), { axis }) as NDArray<bigint>;
}

/** Drops the axes that were kept, unless the user wants them. */
function squeezed<Value>(kept: NDArray<Value>, { axis, keepdims }: AxisOptions): NDArray<Value> {
  if (keepdims) return kept;
  const reduced = checkedAxes(axis ?? [...kept.shape.keys()], kept.ndim);
  return kept.reshape(kept.shape.filter((_, index) => !reduced.includes(index)));
}

/** A reduction from a function that keeps the axes. The result is masked where no item is left. */
function reduction<Options extends AxisOptions>(
  rules: object,
  reduce: (a: MaskedParts, options: Options) => NDArray,
): Reduction<Options> {
  return (a, options = {} as Options) => {
    checkOptions<AxisOptions>(options, { ...AXIS_RULES, ...rules });
    const data = reduce(a, options);
    const mask = inverted(counts(a, options).astype('?'));
    return { data: squeezed(data, options), mask: squeezed(mask, options) };
  };
}

export function count(a: MaskedParts, options: AxisOptions = {}): NDArray<bigint> {
  checkOptions(options, AXIS_RULES);
  return squeezed(counts(a, options), options);
}

/** The value that every other of the dtype beats in a search for the least or the greatest. */
function loser(search: 'min' | 'max', { kind, itemsize }: Dtype): ArrayLike {
  const isMin = search === 'min';
  if (kind === 'b') return isMin;
  if (kind === 'f') return isMin ? Infinity : -Infinity;
  const bits = BigInt(8 * itemsize);
  if (kind === 'u') return isMin ? 2n ** bits - 1n : 0;
  // The least count of all is NaT, which wins.
  return isMin ? 2n ** (bits - 1n) - 1n : -(2n ** (bits - 1n)) + (kind === 'M' ? 1n : 0n);
}

function numbersFilled(name: string, a: MaskedParts, value: ArrayLike): NDArray {
  numbersOf(name, a.data);
  return filledWith(a, value);
}

function extreme(search: 'min' | 'max', a: MaskedParts, options: AxisOptions): NDArray {
  if (a.data.dtype.kind !== 'M') numbersOf(search, a.data);
  return keeping(plain[search], filledWith(a, loser(search, a.data.dtype)), options);
}

/** As in NumPy, the sum is divided by an int64 count, so float32 gives float64. */
function means(name: string, a: MaskedParts, options: ReduceOptions): NDArray {
  const { kind, itemsize } = a.data.dtype;
  const isHalf = kind === 'f' && itemsize === 2 && options.dtype === undefined;
  const dtype = options.dtype ?? (isHalf ? 'f4' : kind === 'f' ? undefined : 'f8');
  const totals = keeping(plain.sum, numbersFilled(name, a, 0), { ...options, dtype });
  const quotients = arrayOf(calculatePair('divide', totals, counts(a, options)));
  return isHalf ? quotients.astype('f2') : quotients;
}

function truths(a: MaskedParts, value: boolean): NDArray {
  return filledWith({ data: a.data.astype('?', { copy: false }), mask: a.mask }, value);
}

const DTYPE = { dtype: rule.anything };

export const REDUCTIONS = {
  sum: reduction<ReduceOptions>(DTYPE, (a, options) =>
    keeping(plain.sum, numbersFilled('sum', a, 0), options),
  ),
  mean: reduction<ReduceOptions>(DTYPE, (a, options) => means('mean', a, options)),
  min: reduction({}, (a, options) => extreme('min', a, options)),
  max: reduction({}, (a, options) => extreme('max', a, options)),
  any: reduction({}, (a, options) => keeping(plain.any, truths(a, false), options)),
  all: reduction({}, (a, options) => keeping(plain.all, truths(a, true), options)),
};
