// Variances, and the sums and means that skip NaN. They take NumPy's steps through `summing`, and so give its bits.
import { checkOptions, typeMismatch, type Rules } from '@strida/runtime';
import { StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { broadcastLayout } from '../array/views.ts';
import { calculatePair } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { castHere } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import { meanSteps, plainIfScalar, summing, type ReduceOptions } from '../compute/reductions.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { REDUCE_RULES } from './accumulate.ts';
import { allocateLike, blocksOf, linesOf, memoryOrder, reshaped, transposed } from './lines.ts';
import { countNumbers, withoutNaN } from './missing.ts';
import { BLOCK_ITEMS, workingDtype, Workspace } from './workspace.ts';

/** Options of `var`, `std` and their twins. */
export interface VarianceOptions extends ReduceOptions {
  /** Taken from the count before it divides: 0, the default, for a population, and 1 for a sample. */
  ddof?: number;
}

const VARIANCE_RULES: Rules<VarianceOptions> = {
  ...REDUCE_RULES,
  ddof: { expects: 'a finite number', accepts: Number.isFinite },
};

function floatDtype(name: string, a: StridedArray, wanted: DtypeLike | undefined): Dtype {
  const dtype = toDtype(wanted ?? (a.dtype.kind === 'f' ? a.dtype : 'f8'));
  if (dtype.kind !== 'f')
    throw typeMismatch(`The dtype of ${name} must be a type of float, not ${String(dtype)}.`);
  return dtype.newbyteorder('=');
}

/** Each line's sum in `dtype` over its count. The division is in float64, as by an array of int64. */
function sumOver(
  a: StridedArray,
  counts: StridedArray | number,
  options: ReduceOptions,
  dtype: Dtype,
): StridedArray {
  const totals = runHere(summing(a, { axis: options.axis, keepdims: true, dtype }));
  return castHere(calculatePair('divide', castHere(totals, 'f8'), counts), dtype);
}

export function presentSum(values: unknown, options: ReduceOptions = {}): unknown {
  checkOptions(options, REDUCE_RULES);
  return plainIfScalar(runHere(summing(withoutNaN(numbersOf('nansum', values), 0), options)));
}

export function presentMean(values: unknown, options: ReduceOptions = {}): unknown {
  checkOptions(options, REDUCE_RULES);
  const a = numbersOf('nanmean', values);
  if (a.dtype.kind !== 'f') return runHere(meanSteps(a, options));
  const dtype = floatDtype('nanmean', a, options.dtype);
  const counts = countNumbers(a, { axis: options.axis, keepdims: true });
  const means = sumOver(withoutNaN(a, 0), counts, options, workingDtype(dtype));
  return plainIfScalar(castHere(reshaped(means, linesOf(a, options).shape), dtype));
}

function squaredDeviations(a: StridedArray, means: StridedArray, skipsNaN: boolean): StridedArray {
  const dtype = promoteTypes(a.dtype, means.dtype);
  const result = allocateLike(a, dtype);
  const space = new Workspace();
  const [items, centres] = [0, 1].map(() => space.take(BLOCK_ITEMS, dtype));
  const hasOneMean = means.size === 1;
  if (hasOneMean) centres.load(means);
  // NumPy's nanvar squares in the array's own dtype, even where it adds in a wider one.
  const asSingles = skipsNaN && a.itemsize < 8;
  const arrays = [a, new StridedArray(broadcastLayout(means, a.shape), means), result];
  for (const [block, mean, target] of blocksOf(arrays.map((each) => transposed(each, memoryOrder(a))))) {
    items.load(block);
    if (!hasOneMean) centres.load(mean);
    space.call.squareDeviations(
      items.type,
      items.at,
      block.size,
      centres.at,
      hasOneMean,
      skipsNaN,
      asSingles,
    );
    items.store(target);
  }
  return result;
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
  const working = workingDtype(dtype);
  const { length, shape } = linesOf(a, options);
  const skipsNaN = name.startsWith('nan') && a.dtype.kind === 'f';
  const counts = skipsNaN ? countNumbers(a, { axis: options.axis, keepdims: true }) : length;
  const means = sumOver(skipsNaN ? withoutNaN(a, 0) : a, counts, options, working);
  const freedom = degreesOfFreedom(counts, options.ddof ?? 0);
  const variances = sumOver(squaredDeviations(a, means, skipsNaN), freedom, options, working);
  if (name.endsWith('std')) takeRoots(variances);
  return plainIfScalar(castHere(reshaped(variances, shape), dtype));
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
