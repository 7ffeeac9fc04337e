import { zeros } from '../array/creation.ts';
import { arrayOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { shapeMismatch, shapeText, sizeOf } from '../array/shape.ts';
import { numbersOf } from '../compute/mapping.ts';
import { promoteTypes } from '../dtype/casting.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { multiply } from './arithmetic.ts';

/** Adds `a[at]` times `count` items of `b` to as many of `sums`. */
type AddScaled<Values> = (
  sums: Values,
  to: number,
  a: Values,
  at: number,
  b: Values,
  from: number,
  count: number,
) => void;

// By the dtype in which the sums are kept. Integer sums wrap, as NumPy's do.
const ADD_SCALED: { f8: AddScaled<Float64Array>; i4: AddScaled<Int32Array>; i8: AddScaled<BigInt64Array> } = {
  f8(sums, to, a, at, b, from, count) {
    const factor = a[at];
    for (let i = 0; i < count; i++) sums[to + i] += factor * b[from + i];
  },
  i4(sums, to, a, at, b, from, count) {
    const factor = a[at];
    for (let i = 0; i < count; i++) sums[to + i] += Math.imul(factor, b[from + i]);
  },
  i8(sums, to, a, at, b, from, count) {
    for (let i = 0; i < count; i++) sums[to + i] = BigInt.asIntN(64, sums[to + i] + a[at] * b[from + i]);
  },
};

function sumType({ kind, itemsize }: Dtype): keyof typeof ADD_SCALED {
  if (kind === 'f' || kind === 'b') return 'f8';
  return itemsize === 8 ? 'i8' : 'i4';
}

function sumProducts(a: NDArray, b: NDArray): NDArray {
  const inner = a.shape[a.ndim - 1];
  const bAxis = Math.max(b.ndim - 2, 0);
  if (b.shape[bAxis] !== inner) {
    throw shapeMismatch(
      `dot cannot multiply shapes ${shapeText(a.shape)} and ${shapeText(b.shape)}: ` +
        `the last axis of the first must be as long as axis ${bAxis} of the second.`,
    );
  }
  const dtype = promoteTypes(a.dtype, b.dtype);
  const kept = sumType(dtype);
  const result = zeros([...a.shape.slice(0, -1), ...b.shape.toSpliced(bAxis, 1)], { dtype: kept });
  const [sums, left, right] = [result, a.astype(kept), b.astype(kept)].map((each) => each.toTypedArray());
  const addScaled = ADD_SCALED[kept] as AddScaled<typeof sums>;
  const width = sizeOf(b.shape.slice(bAxis + 1));
  const matrices = sizeOf(b.shape.slice(0, bAxis));
  for (let row = 0, to = 0; to < sums.length; row++) {
    for (let matrix = 0; matrix < matrices; matrix++, to += width) {
      for (let k = 0; k < inner; k++)
        addScaled(sums, to, left, row * inner + k, right, (matrix * inner + k) * width, width);
    }
  }
  return result.astype(dtype);
}

/** The inner product of two vectors, as a scalar, or the matrix product. */
export function dot(first: ArrayLike, second: ArrayLike): NDArray | number | bigint | boolean {
  const [a, b] = [first, second].map((each) => arrayOf(numbersOf('dot', each)));
  const product = a.ndim === 0 || b.ndim === 0 ? multiply(a, b) : sumProducts(a, b);
  return product.ndim === 0 ? (product.item() as number | bigint | boolean) : product;
}
