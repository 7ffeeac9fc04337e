/* eslint-disable @typescript-eslint/no-explicit-any -- a result is an array or a plain value, by the axes and the dtype */
import { withNdArrays, type ArrayLike, type NDArray, type Scalar } from '../array/ndarray.ts';
import type { AxisOptions, ReduceOptions } from '../compute/reductions.ts';
import { cumulative, productOf, type CumulativeOptions } from './accumulate.ts';
import { placeOfExtreme, presentExtreme, type ArgOptions } from './extremes.ts';
import { binCounts, histogramOf, type BincountOptions, type HistogramOptions } from './histogram.ts';
import { presentMean, presentSum, spreadOf, type VarianceOptions } from './moments.ts';
import { medianOf, quantilesOf, type QuantileOptions } from './quantiles.ts';
import { sortedPlaces, type SearchsortedOptions } from './search-sorted.ts';

/** The index of the first least item, along an axis or in the flattened array. NaN wins. */
export function argmin(a: ArrayLike, options?: ArgOptions): any {
  return withNdArrays(placeOfExtreme('argmin', a, options));
}

/** The index of the first greatest item, along an axis or in the flattened array. NaN wins. */
export function argmax(a: ArrayLike, options?: ArgOptions): any {
  return withNdArrays(placeOfExtreme('argmax', a, options));
}

/** The product along an axis, or of everything. Integers are multiplied in 64 bits, and wrap round. */
export function prod(a: ArrayLike, options?: ReduceOptions): any {
  return withNdArrays(productOf('prod', a, options));
}

/** The sum up to each item, along an axis or through the flattened array. */
export function cumsum(a: ArrayLike, options?: CumulativeOptions): NDArray {
  return withNdArrays(cumulative('cumsum', a, options));
}

/** The product up to each item, along an axis or through the flattened array. */
export function cumprod(a: ArrayLike, options?: CumulativeOptions): NDArray {
  return withNdArrays(cumulative('cumprod', a, options));
}

/** The variance along an axis, or of everything. */
export function variance(a: ArrayLike, options?: VarianceOptions): any {
  return withNdArrays(spreadOf('var', a, options));
}

/** The standard deviation along an axis, or of everything. */
export function std(a: ArrayLike, options?: VarianceOptions): any {
  return withNdArrays(spreadOf('std', a, options));
}

/** The middle value along an axis, or of all. NaN wins. */
export function median(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(medianOf('median', a, options));
}

/** The value below which the share `q`, from 0 to 1, of the items lies. A list of shares adds a first axis. */
export function quantile(a: ArrayLike, q: ArrayLike, options?: QuantileOptions): any {
  return withNdArrays(quantilesOf('quantile', a, q, options));
}

/** `quantile` with `q` from 0 to 100. */
export function percentile(a: ArrayLike, q: ArrayLike, options?: QuantileOptions): any {
  return withNdArrays(quantilesOf('percentile', a, q, options));
}

/** `sum` with NaN counted as 0. */
export function nansum(a: ArrayLike, options?: ReduceOptions): any {
  return withNdArrays(presentSum(a, options));
}

/** `prod` with NaN counted as 1. */
export function nanprod(a: ArrayLike, options?: ReduceOptions): any {
  return withNdArrays(productOf('nanprod', a, options));
}

/** `cumsum` with NaN counted as 0. */
export function nancumsum(a: ArrayLike, options?: CumulativeOptions): NDArray {
  return withNdArrays(cumulative('nancumsum', a, options));
}

/** `cumprod` with NaN counted as 1. */
export function nancumprod(a: ArrayLike, options?: CumulativeOptions): NDArray {
  return withNdArrays(cumulative('nancumprod', a, options));
}

/** `mean` of the items that are not NaN. */
export function nanmean(a: ArrayLike, options?: ReduceOptions): any {
  return withNdArrays(presentMean(a, options));
}

/** `min` of the items that are not NaN or NaT. */
export function nanmin(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(presentExtreme('nanmin', a, options));
}

/** `max` of the items that are not NaN or NaT. */
export function nanmax(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(presentExtreme('nanmax', a, options));
}

/** `argmin` of the items that are not NaN or NaT. It is an error if there are none. */
export function nanargmin(a: ArrayLike, options?: ArgOptions): any {
  return withNdArrays(placeOfExtreme('nanargmin', a, options));
}

/** `argmax` of the items that are not NaN or NaT. It is an error if there are none. */
export function nanargmax(a: ArrayLike, options?: ArgOptions): any {
  return withNdArrays(placeOfExtreme('nanargmax', a, options));
}

/** `var` of the items that are not NaN. */
export function nanvar(a: ArrayLike, options?: VarianceOptions): any {
  return withNdArrays(spreadOf('nanvar', a, options));
}

/** `std` of the items that are not NaN. */
export function nanstd(a: ArrayLike, options?: VarianceOptions): any {
  return withNdArrays(spreadOf('nanstd', a, options));
}

/** `median` of the items that are not NaN. */
export function nanmedian(a: ArrayLike, options?: AxisOptions): any {
  return withNdArrays(medianOf('nanmedian', a, options));
}

/** `quantile` of the items that are not NaN. */
export function nanquantile(a: ArrayLike, q: ArrayLike, options?: QuantileOptions): any {
  return withNdArrays(quantilesOf('nanquantile', a, q, options));
}

/** `percentile` of the items that are not NaN. */
export function nanpercentile(a: ArrayLike, q: ArrayLike, options?: QuantileOptions): any {
  return withNdArrays(quantilesOf('nanpercentile', a, q, options));
}

/** How many values fall in each bin, and the bins' edges. A bin holds its left edge, and the last its right edge too. */
export function histogram(a: ArrayLike, options?: HistogramOptions): [counts: NDArray, edges: NDArray] {
  return withNdArrays(histogramOf(a, options));
}

/** How often each of 0, 1, 2 and so on occurs among some integers. */
export function bincount(a: ArrayLike, options?: BincountOptions): NDArray {
  return withNdArrays(binCounts(a, options));
}

/** The index at which a value would keep a sorted array in order. */
export function searchsorted(a: ArrayLike, v: Scalar, options?: SearchsortedOptions): bigint;
/** The index at which each value would keep a sorted array in order. */
export function searchsorted(a: ArrayLike, v: ArrayLike, options?: SearchsortedOptions): NDArray<bigint>;
export function searchsorted(a: ArrayLike, v: ArrayLike, options?: SearchsortedOptions): unknown {
  return withNdArrays(sortedPlaces(a, v, options));
}
