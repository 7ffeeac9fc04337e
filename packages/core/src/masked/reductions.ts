// Each reduction puts a value that has no effect in place of the masked items, and then runs the plain one.
import { checkOptions } from '@strida/runtime';
import { arrayOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { AXIS_OR_NULL, checkedAxes } from '../array/shape.ts';
import { binaryTerm, unaryTerm } from '../compute/calculate.ts';
import { numbersOf } from '../compute/mapping.ts';
import { computed } from '../compute/plan-map.ts';
import { AXIS_RULES, REDUCE_RULES, type AxisOptions, type ReduceOptions } from '../compute/reductions.ts';
import { whereTerm } from '../compute/selection.ts';
import type { Operand } from '../compute/terms.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { compareTerm } from '../elementwise/compare.ts';
import * as plain from '../routines/reduce.ts';
import type { CumulativeOptions } from '../statistics/accumulate.ts';
import type { ArgOptions } from '../statistics/extremes.ts';
import { VARIANCE_RULES, type VarianceOptions } from '../statistics/moments.ts';
import * as statistics from '../statistics/routines.ts';
import { filledWith, inverted, type MaskedParts } from './parts.ts';

type Reduction<Options> = (a: MaskedParts, options?: Options) => MaskedParts;

const valuesOf = (term: Operand): NDArray => arrayOf(computed(term));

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
function countsOf({ mask }: MaskedParts, { axis }: AxisOptions): NDArray<bigint> {
  return keeping(plain.sum, inverted(mask), { axis }) as NDArray<bigint>;
}

/** Drops the axes that were kept, unless the user wants them. */
function squeezed<Value>(kept: NDArray<Value>, { axis, keepdims }: AxisOptions): NDArray<Value> {
  if (keepdims) return kept;
  const reduced = checkedAxes(axis ?? [...kept.shape.keys()], kept.ndim);
  return kept.reshape(kept.shape.filter((_, index) => !reduced.includes(index)));
}

/** A reduction from a function that keeps the axes. The result is masked where no item is left, or no more than `ddof`. */
function reduction<Options extends VarianceOptions>(
  rules: object,
  reduce: (a: MaskedParts, options: Options, counts: NDArray) => NDArray,
): Reduction<Options> {
  return (a, options = {} as Options) => {
    checkOptions<AxisOptions>(options, { ...AXIS_RULES, ...rules });
    const counts = countsOf(a, options);
    const data = reduce(a, options, counts);
    const mask = valuesOf(
      compareTerm('lessEqual', counts, Math.max(options.ddof ?? 0, 0)),
    ) as NDArray<boolean>;
    return { data: squeezed(data, options), mask: squeezed(mask, options) };
  };
}

export function count(a: MaskedParts, options: AxisOptions = {}): NDArray<bigint> {
  checkOptions(options, AXIS_RULES);
  return squeezed(countsOf(a, options), options);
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
function means(name: string, a: MaskedParts, options: ReduceOptions, counts: NDArray): NDArray {
  const { kind, itemsize } = a.data.dtype;
  const isHalf = kind === 'f' && itemsize === 2 && options.dtype === undefined;
  const dtype = options.dtype ?? (isHalf ? 'f4' : kind === 'f' ? undefined : 'f8');
  const totals = keeping(plain.sum, numbersFilled(name, a, 0), { ...options, dtype });
  const quotients = valuesOf(binaryTerm('divide', totals, counts));
  return isHalf ? quotients.astype('f2') : quotients;
}

function truths(a: MaskedParts, value: boolean): NDArray {
  return filledWith({ data: a.data.astype('?', { copy: false }), mask: a.mask }, value);
}

function variances(
  name: string,
  a: MaskedParts,
  { ddof = 0, ...options }: VarianceOptions,
  counts: NDArray,
): NDArray {
  const centres = means(name, a, options, counts);
  const deviations = binaryTerm('subtract', a.data, centres);
  const squares = valuesOf(whereTerm(a.mask, 0, binaryTerm('multiply', deviations, deviations)));
  const totals = keeping(plain.sum, squares, { axis: options.axis });
  return valuesOf(binaryTerm('divide', totals, binaryTerm('subtract', counts, ddof)));
}

const isNaNTerm = (a: NDArray): Operand => compareTerm('notEqual', a, a);

/** A masked item may equal the extreme, so this looks for the first one that does and is not masked. */
function places(search: 'min' | 'max', a: MaskedParts, options: ArgOptions): NDArray {
  const isExtreme = compareTerm('equal', a.data, extreme(search, a, options));
  const wins = valuesOf(whereTerm(a.mask, false, binaryTerm('bitwiseOr', isExtreme, isNaNTerm(a.data))));
  return keeping(statistics.argmax, wins, options);
}

/** The masked items are skipped as NaN. A NaN that is not masked wins, as in a plain median. */
function medians(a: MaskedParts, options: AxisOptions): NDArray {
  const { kind } = numbersOf('median', a.data).dtype;
  const floats = { ...a, data: kind === 'f' ? a.data : a.data.astype('f8') };
  const middles = keeping(statistics.nanmedian, filledWith(floats, NaN), options);
  if (kind !== 'f') return middles;
  const hasNaN = keeping(plain.any, valuesOf(whereTerm(a.mask, false, isNaNTerm(a.data))), options);
  return valuesOf(whereTerm(hasNaN, NaN, middles));
}

/** A masked item adds nothing, and stays masked. */
function running(name: 'cumsum' | 'cumprod', neutral: number): Reduction<CumulativeOptions> {
  return (a, options) => {
    const data = statistics[name](numbersFilled(name, a, neutral), options);
    return { data, mask: a.mask.copy().reshape(data.shape) };
  };
}

const ONE_AXIS = { axis: AXIS_OR_NULL };

export const REDUCTIONS = {
  sum: reduction<ReduceOptions>(REDUCE_RULES, (a, options) =>
    keeping(plain.sum, numbersFilled('sum', a, 0), options),
  ),
  prod: reduction<ReduceOptions>(REDUCE_RULES, (a, options) =>
    keeping(statistics.prod, numbersFilled('prod', a, 1), options),
  ),
  mean: reduction<ReduceOptions>(REDUCE_RULES, (...given) => means('mean', ...given)),
  var: reduction<VarianceOptions>(VARIANCE_RULES, (...given) => variances('var', ...given)),
  std: reduction<VarianceOptions>(VARIANCE_RULES, (...given) =>
    valuesOf(unaryTerm('sqrt', variances('std', ...given))),
  ),
  median: reduction<AxisOptions>({}, medians),
  min: reduction<AxisOptions>({}, (a, options) => extreme('min', a, options)),
  max: reduction<AxisOptions>({}, (a, options) => extreme('max', a, options)),
  argmin: reduction<ArgOptions>(ONE_AXIS, (a, options) => places('min', a, options)),
  argmax: reduction<ArgOptions>(ONE_AXIS, (a, options) => places('max', a, options)),
  any: reduction<AxisOptions>({}, (a, options) => keeping(plain.any, truths(a, false), options)),
  all: reduction<AxisOptions>({}, (a, options) => keeping(plain.all, truths(a, true), options)),
  cumsum: running('cumsum', 0),
  cumprod: running('cumprod', 1),
};
