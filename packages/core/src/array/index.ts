export { checkedArrayBytes } from './allocate.ts';
export {
  arange,
  array,
  asarray,
  atleast1d,
  atleast2d,
  broadcastTo,
  empty,
  frombuffer,
  fromiter,
  full,
  ndarray,
  ones,
  zeros,
} from './creation.ts';
export { arrayOf, type ArrayLike } from './from-values.ts';
export { NDArray, type ArrayParts } from './ndarray.ts';
export { byteRange } from './shape.ts';
export type { TypedArray } from './typed-arrays.ts';
