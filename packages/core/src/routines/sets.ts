import { checkOptions, rule } from '@strida/runtime';
import { asarray, ones } from '../array/creation.ts';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import { subtract } from './arithmetic.ts';
import { equal, notEqual } from './comparisons.ts';
import { concatenate } from './join.ts';
import { argsort, nonzero } from './select.ts';

/** What `unique` gives besides the values. */
interface UniqueOptions {
  /** Where each value first occurs in the flattened input. */
  returnIndex?: boolean;
  /** For each item of the input, where its value is in the result. */
  returnInverse?: boolean;
  /** How often each value occurs. */
  returnCounts?: boolean;
}

/** What `intersect1d` gives besides the values. */
interface IntersectOptions {
  /** Where each value first occurs in each of the two arrays. */
  returnIndices?: boolean;
}

const flagsOf = (mask: NDArray): Uint8Array => mask.view('u1').toTypedArray();

/** True where a sorted vector moves on to another value. */
function runStarts(sorted: NDArray): NDArray {
  const starts = ones([sorted.size], { dtype: '?' });
  starts.slice('1:').assign(notEqual(sorted.slice('1:'), sorted.slice(':-1')));
  if ('fMm'.includes(sorted.dtype.kind)) {
    // NaN and NaT differ from themselves, but count as one value.
    const firstMissing = flagsOf(notEqual(sorted, sorted)).indexOf(1);
    if (firstMissing >= 0) starts.slice(`${firstMissing + 1}:`).assign(false);
  }
  return starts;
}

function inverseOf(order: NDArray, starts: NDArray): NDArray {
  const positions = order.astype('u4').toTypedArray();
  const isStart = flagsOf(starts);
  const inverse = new Uint32Array(positions.length);
  for (let i = 0, run = -1; i < positions.length; i++) inverse[positions[i]] = run += isStart[i];
  return asarray(inverse).astype('i8');
}

/** The sorted distinct values. */
export function unique(values: ArrayLike, options?: { [Name in keyof UniqueOptions]?: false }): NDArray;
/** The sorted distinct values, then index, inverse and counts as asked for. */
export function unique(
  values: ArrayLike,
  options: UniqueOptions & ({ returnIndex: true } | { returnInverse: true } | { returnCounts: true }),
): NDArray[];
/** The sorted distinct values; with any of the options, a list that starts with them. */
export function unique(values: ArrayLike, options: UniqueOptions): NDArray | NDArray[];
export function unique(values: ArrayLike, options: UniqueOptions = {}): NDArray | NDArray[] {
  checkOptions(options, {
    returnIndex: rule.boolean,
    returnInverse: rule.boolean,
    returnCounts: rule.boolean,
  });
  const a = asarray(values);
  const flat = a.ravel();
  const order = argsort(flat);
  const sorted = flat.take(order);
  const starts = runStarts(sorted);
  const results = [sorted.compress(starts)];
  if (options.returnIndex) results.push(order.compress(starts));
  if (options.returnInverse) results.push(inverseOf(order, starts).reshape(a.shape));
  if (options.returnCounts) {
    const borders = concatenate([nonzero(starts)[0], [BigInt(a.size)]]);
    results.push(subtract(borders.slice('1:'), borders.slice(':-1')));
  }
  return results.length === 1 ? results[0] : results;
}

/** The sorted values that both arrays hold. */
export function intersect1d(
  a: ArrayLike,
  b: ArrayLike,
  options?: IntersectOptions & { returnIndices?: false },
): NDArray;
/** The sorted values that both arrays hold, and where each first occurs in `a` and in `b`. */
export function intersect1d(
  a: ArrayLike,
  b: ArrayLike,
  options: IntersectOptions & { returnIndices: true },
): [NDArray, NDArray, NDArray];
/** The sorted values that both arrays hold; with `returnIndices`, a list that starts with them. */
export function intersect1d(a: ArrayLike, b: ArrayLike, options: IntersectOptions): NDArray | NDArray[];
export function intersect1d(a: ArrayLike, b: ArrayLike, options: IntersectOptions = {}): NDArray | NDArray[] {
  checkOptions(options, { returnIndices: rule.boolean });
  const [left, right] = [a, b].map((values) => unique(values, { returnIndex: true }));
  const both = concatenate([left[0], right[0]]);
  const order = argsort(both);
  const sorted = both.take(order);
  // The sort is stable, so the first of two equal neighbours comes from `a`.
  const isShared = equal(sorted.slice(':-1'), sorted.slice('1:'));
  const shared = sorted.slice(':-1').compress(isShared);
  if (!options.returnIndices) return shared;
  const origins = concatenate([left[1], right[1]]).take(order);
  return [shared, origins.slice(':-1').compress(isShared), origins.slice('1:').compress(isShared)];
}
