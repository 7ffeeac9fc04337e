export { heapStart } from '../shared/heap';
export { apply } from '../array/arithmetic';
export { cast } from '../array/cast';
export { compare } from '../array/compare';
export { choose, countTrue } from '../array/masks';
export {
  beginColumn,
  parseBools,
  parseDates,
  parseFloats,
  parseIntegers,
  parseTimestamps,
  reportAddress,
  setDateOrder,
  setNumberStyle,
  setQuote,
} from '../csv/index';
export * from './aggregate';
export * from './codes';
export * from './columns';
export * from './hash';
export * from './hash-table';
export * from './median';
export * from './moments';
export * from './numbers';
export * from './row-lists';
export * from './sort';
export * from './text';
export * from './text-casts';
export * from './times';
