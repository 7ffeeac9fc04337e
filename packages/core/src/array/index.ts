export { allocateArray, mayShareMemory } from './allocate.ts';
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
  type BufferLike,
  type DtypeOption,
  type NdarrayOptions,
} from './creation.ts';
export { arrayOf, type ArrayLike, type Scalar } from './from-values.ts';
export { dataViewOf, NDArray, viewOf, type ArrayParts, type Flags } from './ndarray.ts';
export {
  byteRange,
  packedStrides,
  shapeMismatch,
  shapeText,
  sizeOf,
  type Shape,
  type ShapeLike,
} from './shape.ts';
export type { TypedArray } from './typed-arrays.ts';
