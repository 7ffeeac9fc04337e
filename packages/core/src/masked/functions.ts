// The reductions as users get them: of a plain array, or of the items of a masked one that are not masked.
import type { ArrayLike } from '../array/ndarray.ts';
import type { OnMasked } from '../elementwise/signatures.ts';
import * as plain from '../routines/reduce.ts';
import type { CumulativeOptions } from '../statistics/accumulate.ts';
import * as statistics from '../statistics/routines.ts';
import { resultOf } from './masked-array.ts';
import { hasMask } from './parts.ts';
import { REDUCTIONS } from './reductions.ts';

type Running = OnMasked<[ArrayLike, CumulativeOptions?]> & typeof statistics.cumsum;

function withMasks<Call extends (a: ArrayLike, options?: never) => unknown>(
  name: keyof typeof REDUCTIONS,
  call: Call,
): Call {
  const either = (a: ArrayLike, options?: never): unknown =>
    hasMask(a) ? resultOf(REDUCTIONS[name](a, options)) : call(a, options);
  return either as Call;
}

export const sum: typeof plain.sum = withMasks('sum', plain.sum);
export const mean: typeof plain.mean = withMasks('mean', plain.mean);
export const min: typeof plain.min = withMasks('min', plain.min);
export const max: typeof plain.max = withMasks('max', plain.max);
export const any: typeof plain.any = withMasks('any', plain.any);
export const all: typeof plain.all = withMasks('all', plain.all);
export const prod: typeof statistics.prod = withMasks('prod', statistics.prod);
export const variance: typeof statistics.variance = withMasks('var', statistics.variance);
export const std: typeof statistics.std = withMasks('std', statistics.std);
export const median: typeof statistics.median = withMasks('median', statistics.median);
export const argmin: typeof statistics.argmin = withMasks('argmin', statistics.argmin);
export const argmax: typeof statistics.argmax = withMasks('argmax', statistics.argmax);
export const cumsum = withMasks('cumsum', statistics.cumsum) as Running;
export const cumprod = withMasks('cumprod', statistics.cumprod) as Running;
