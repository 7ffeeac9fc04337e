import { checkOptions, invalidArgument, rule, strict } from '@strida/runtime';
import { asarray, zeros } from '../array/creation.ts';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import { AXIS_OR_NULL, checkedAxis, shapeMismatch, shapeText, sizeOf } from '../array/shape.ts';
import { numbersOf } from '../compute/mapping.ts';
import { symmetricEigen } from './symmetric-eigen.ts';

/** Options of `linalg.norm`. */
interface NormOptions {
  /** Any number for vectors; 'fro', ±1 or ±Infinity for a matrix. */
  ord?: number | 'fro';
  /** The axis along which the vectors lie. */
  axis?: number | null;
  /** Keeps the reduced axes, with length 1. */
  keepdims?: boolean;
}

/** A copy of the values as float64, and the dtype of a result made from them. */
function floatsOf(a: NDArray, caller: string): { values: Float64Array; dtype: string } {
  const { kind, itemsize } = numbersOf(caller, a).dtype;
  return {
    values: a.astype('f8').toTypedArray(),
    dtype: kind === 'f' ? `f${itemsize}` : 'f8',
  };
}

function vectorNorm(values: Float64Array, first: number, step: number, length: number, ord: number): number {
  let total = ord === -Infinity ? Infinity : 0;
  for (let i = 0; i < length; i++) {
    const size = Math.abs(values[first + i * step]);
    if (ord === 2) total += size * size;
    else if (ord === Infinity) total = Math.max(total, size);
    else if (ord === -Infinity) total = Math.min(total, size);
    else total += ord === 0 ? Number(size !== 0) : size ** ord;
  }
  if (ord === 2) return Math.sqrt(total);
  return ord === 0 || !Number.isFinite(ord) ? total : total ** (1 / ord);
}

function vectorNorms(a: NDArray, axis: number, ord: number): NDArray {
  const { values, dtype } = floatsOf(a, 'norm');
  const result = zeros(a.shape.toSpliced(axis, 1), { dtype: 'f8' });
  const norms = result.toTypedArray();
  const length = a.shape[axis];
  const step = sizeOf(a.shape.slice(axis + 1));
  for (let at = 0; at < norms.length; at++)
    norms[at] = vectorNorm(values, (at - (at % step)) * length + (at % step), step, length, ord);
  return result.astype(dtype);
}

function norms(a: NDArray, { ord, axis }: NormOptions): NDArray {
  if (typeof axis === 'number' || (a.ndim === 1 && ord !== undefined)) {
    if (ord === 'fro') throw invalidArgument("ord: 'fro' is a norm of matrices. For vectors, leave ord out.");
    return vectorNorms(a, checkedAxis(axis ?? 0, a.ndim), ord ?? 2);
  }
  if (ord !== undefined && a.ndim !== 2)
    throw invalidArgument(
      `With ord, norm takes a vector or a matrix, not ${a.ndim} dimensions. Give an axis.`,
    );
  if (ord === undefined || ord === 'fro') return vectorNorms(a.ravel(), 0, 2);
  if (Math.abs(ord) !== 1 && Number.isFinite(ord))
    throw invalidArgument(
      `For a matrix, ord is 'fro', ±1 or ±Infinity, not ${ord}. Give an axis for the norms of its rows or columns.`,
    );
  return vectorNorms(vectorNorms(a, Number.isFinite(ord) ? 0 : 1, 1), 0, ord * Infinity);
}

/** The Euclidean norm of all items, or the norm `ord` of a vector or a matrix. */
function norm(values: ArrayLike, options?: Pick<NormOptions, 'ord'>): number;
/** The norms of the vectors along `axis`. */
function norm(values: ArrayLike, options: NormOptions): NDArray | number;
function norm(values: ArrayLike, options: NormOptions = {}): NDArray | number {
  checkOptions(options, {
    ord: {
      expects: "a number or 'fro'",
      accepts: (ord) => ord === 'fro' || (typeof ord === 'number' && !Number.isNaN(ord)),
    },
    axis: AXIS_OR_NULL,
    keepdims: rule.boolean,
  });
  const a = asarray(values);
  const result = norms(a, options);
  const { axis, keepdims } = options;
  if (keepdims)
    return result.reshape(typeof axis === 'number' ? a.shape.with(axis, 1) : a.shape.map(() => 1));
  return result.ndim === 0 ? (result.item() as number) : result;
}

/** What `linalg.eigh` gives. */
interface EighResult {
  /** In ascending order. */
  eigenvalues: NDArray;
  /** Orthonormal, a column for each eigenvalue. */
  eigenvectors: NDArray;
}

/** The eigenvalues and eigenvectors of a symmetric matrix, or of each in a stack. */
function eigh(
  matrix: ArrayLike,
  options: {
    /** Which triangle is read: the lower by default. */
    UPLO?: 'L' | 'U';
  } = {},
): EighResult {
  checkOptions(options, { UPLO: rule.oneOf('L', 'U') });
  const a = asarray(matrix);
  const n = a.shape[a.ndim - 1];
  if (a.ndim < 2 || a.shape[a.ndim - 2] !== n)
    throw shapeMismatch(`eigh needs a square matrix or a stack of them, not shape ${shapeText(a.shape)}.`);
  const { values, dtype } = floatsOf(a, 'eigh');
  const eigenvalues = new Float64Array(sizeOf(a.shape.slice(0, -1)));
  const [ofRow, ofColumn] = options.UPLO === 'U' ? [Math.min, Math.max] : [Math.max, Math.min];
  for (let start = 0; start < values.length; start += n * n) {
    const entry = (i: number, j: number): number => {
      const value = values[start + ofRow(i, j) * n + ofColumn(i, j)];
      if (Number.isFinite(value)) return value;
      throw invalidArgument(
        `eigh needs finite numbers, but row ${ofRow(i, j)}, column ${ofColumn(i, j)} holds ${value}.`,
      );
    };
    const rows = Array.from({ length: n }, (_, i) => new Float64Array(n).map((_, j) => entry(i, j)));
    for (const [column, { value, vector }] of symmetricEigen(rows).entries()) {
      eigenvalues[start / n + column] = value;
      for (let row = 0; row < n; row++) values[start + row * n + column] = vector[row];
    }
  }
  return {
    eigenvalues: asarray(eigenvalues).reshape(a.shape.slice(0, -1)).astype(dtype),
    eigenvectors: asarray(values).reshape(a.shape).astype(dtype),
  };
}

/** NumPy's `linalg` module. */
interface Linalg {
  /** The Euclidean norm of all items, or the norm `ord` of a vector, a matrix or the vectors along `axis`. */
  readonly norm: typeof norm;
  /** The eigenvalues and eigenvectors of a symmetric matrix. */
  readonly eigh: typeof eigh;
}

/** Linear algebra. */
export const linalg: Linalg = { norm: strict('linalg.norm', norm, 2), eigh: strict('linalg.eigh', eigh, 2) };
