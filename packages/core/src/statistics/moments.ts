// Variances, and the sums and means that skip NaN. They take NumPy's steps, and so give its bits.
import { checkOptions, typeMismatch, type Rules } from '@strida/runtime';
import type { StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { calculatePair } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { castHere } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import {
  meanSteps,
  plainIfScalar,
  REDUCE_RULES,
  summing,
  type ReduceOptions,
} from '../compute/reductions.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { linesOf } from './lines.ts';
import { countNumbers, withoutNaN } from './missing.ts';
import { sumLines } from './sum-lines.ts';
import { workingDtype } from './workspace.ts';

/** Options of `var`, `std` and their twins. */
export interface VarianceOptions extends ReduceOptions {
  /** Taken from the count before it divides: 0, the default, for a population, and 1 for a sample. */
  ddof?: number;
}

export const VARIANCE_RULES: Rules<VarianceOptions> = {
  ...REDUCE_RULES,
  ddof: { expects: 'a finite number', accepts: Number.isFinite },
};

function floatDtype(name: string, a: StridedArray, wanted: DtypeLike | undefined): Dtype {
  const dtype = toDtype(wanted ?? (a.dtype.kind === 'f' ? a.dtype : 'f8'));
  if (dtype.kind !== 'f')
    throw typeMismatch(`The dtype of ${name} must be a type of float, not ${String(dtype)}.`);
  return dtype.newbyteorder('=');
}

/** The division is in float64, as by an array of int64. */
function divided(totals: StridedArray, counts: StridedArray | number): StridedArray {
  return castHere(calculatePair('divide', castHere(totals, 'f8'), counts), totals.dtype);
}

export function presentSum(values: unknown, options: ReduceOptions = {}): unknown {
  checkOptions(options, REDUCE_RULES);
  const a = numbersOf('nansum', values);
  const dtype = toDtype(options.dtype ?? a.dtype).newbyteorder('=');
  // A cast that may lose something needs an array without NaN.
  if (a.dtype.kind !== 'f' || dtype.kind !== 'f' || dtype.itemsize < a.itemsize)
    return plainIfScalar(runHere(summing(withoutNaN(a, 0), options)));
  return plainIfScalar(
    castHere(sumLines(a, { ...options, dtype: workingDtype(dtype), skipsNaN: true }), dtype),
  );
}

export function presentMean(values: unknown, options: ReduceOptions = {}): unknown {
  checkOptions(options, REDUCE_RULES);
  const a = numbersOf('nanmean', values);
  if (a.dtype.kind !== 'f') return runHere(meanSteps(a, options));
  const dtype = floatDtype('nanmean', a, options.dtype);
  const totals = sumLines(a, { ...options, dtype: workingDtype(dtype), skipsNaN: true });
  return plainIfScalar(castHere(divided(totals, countNumbers(a, options)), dtype));
}

/** The variance or the standard deviation along axes, or of everything as a plain value. */
export function spreadOf(
  name: 'var' | 'std' | 'nanvar' | 'nanstd',
  values: unknown,
  options: VarianceOptions = {},
): unknown {
  checkOptions(options, VARIANCE_RULES);
  const a = numbersOf(name, values);
  const dtype = floatDtype(name, a, options.dtype);
  const skipsNaN = name.startsWith('nan') && a.dtype.kind === 'f';
  const summation = { ...options, dtype: workingDtype(dtype), skipsNaN };
  const counts = skipsNaN ? countNumbers(a, options) : linesOf(a, options).length;
  const means = divided(sumLines(a, summation), counts);
  const variances = divided(sumLines(a, summation, means), degreesOfFreedom(counts, options.ddof ?? 0));
  if (name.endsWith('std')) takeRoots(variances);
  return plainIfScalar(castHere(variances, dtype));
}

/** With none left, NumPy's var divides by zero, and its nanvar gives NaN. */
function degreesOfFreedom(counts: StridedArray | number, ddof: number): StridedArray | number {
  if (typeof counts === 'number') return Math.max(counts - ddof, 0);
  const left = calculatePair('subtract', counts, ddof);
  const items = typedArrayOn(left) as Float64Array;
  for (let i = 0; i < items.length; i++) if (items[i] <= 0) items[i] = NaN;
  return left;
}

function takeRoots(a: StridedArray): void {
  const items = typedArrayOn(a) as Float32Array | Float64Array;
  for (let i = 0; i < items.length; i++) items[i] = Math.sqrt(items[i]);
}
