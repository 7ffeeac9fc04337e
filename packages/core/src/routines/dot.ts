import { withNdArrays, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { dotProduct } from '../statistics/matrix-product.ts';

/** The inner product of two vectors, as a scalar, or the matrix product. */
export function dot(first: ArrayLike, second: ArrayLike): NDArray | number | bigint | boolean {
  return withNdArrays(dotProduct(first, second));
}
