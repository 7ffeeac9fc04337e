export { diff } from './diff.ts';
// The others take masked arrays too, and come from masked/functions.ts.
export {
  bincount,
  histogram,
  nanargmax,
  nanargmin,
  nancumprod,
  nancumsum,
  nanmax,
  nanmean,
  nanmedian,
  nanmin,
  nanpercentile,
  nanprod,
  nanquantile,
  nanstd,
  nansum,
  nanvar,
  percentile,
  quantile,
  searchsorted,
} from './routines.ts';
