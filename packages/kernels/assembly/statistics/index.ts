export { reduce } from '../array/reduce';
export { heapStart } from '../shared/heap';
export { accumulate } from './accumulate';
export { addSums, findBins, findEqualBins, tally } from './bins';
export { findExtremes } from './extremes';
export { addProduct } from './matrix-product';
export { countNumbers, replaceNaN, squareDeviations } from './moments';
export { findQuantiles } from './quantiles';
export { searchSorted } from './search';
