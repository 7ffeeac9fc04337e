/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { checkOptions, checkValue, invalidArgument, rule, shown } from '@strida/runtime';
import { offerArrayMakers } from '../array-makers.ts';
import { runHere } from '../compute/computation.ts';
import { astypeSteps } from '../compute/copying.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import { isOpenText } from '../dtype/kinds.ts';
import type { NameOfTypedArray } from '../dtype/storage.ts';
import { arrayFromValues, existingArray } from './from-values.ts';
import {
  allocateArray,
  arrayOf,
  NDArray,
  viewOf,
  withNdArrays,
  type ArrayLike,
  type NDArrayOf,
} from './ndarray.ts';
import {
  byteRange,
  checkedShape,
  isPacked,
  packedStrides,
  shapeMismatch,
  shapeText,
  type Shape,
  type ShapeLike,
} from './shape.ts';
import type { TypedArray } from './typed-arrays.ts';
import { broadcastLayout } from './views.ts';

/** The one option that most ways to make an array take. */
export interface DtypeOption<Spec> {
  /** The type of each item, such as `'f4'` or `[['x', 'f4'], ['n', 'i4']]`. */
  dtype?: Spec;
}

/** Memory to look at without a copy. An array must be contiguous. */
export type BufferLike = ArrayBufferLike | ArrayBufferView | NDArray;

/** An array of a typed array's items. A union of every kind, as `toTypedArray` may give, says nothing of them. */
type OfTypedArray<Values> = TypedArray extends Values ? NDArray : NDArrayOf<NameOfTypedArray<Values>>;

const DTYPE_RULES = { dtype: rule.anything };

/** A new array of zeros; float64 by default. */
export function zeros<const Spec extends DtypeLike = 'f8'>(
  shape: ShapeLike,
  options: DtypeOption<Spec> = {},
): NDArrayOf<Spec> {
  checkOptions(options, DTYPE_RULES);
  const dtype = toDtype(options.dtype ?? 'f8');
  const sized = isOpenText(dtype) ? toDtype(dtype.kind + '1') : dtype;
  return allocateArray(checkedShape(shape), sized) as NDArrayOf<Spec>;
}

/** The same as `zeros`: shared memory always starts so. */
export const empty: typeof zeros = (shape, options) => zeros(shape, options as object) as never;

/** A new array of ones. */
export function ones<const Spec extends DtypeLike = 'f8'>(
  shape: ShapeLike,
  options?: DtypeOption<Spec>,
): NDArrayOf<Spec> {
  return zeros(shape, options).assign(1);
}

/** A new array with `value` everywhere, by default of the value's own dtype. */
export function full<const Spec extends DtypeLike = DtypeLike>(
  shape: ShapeLike,
  value: ArrayLike,
  options: DtypeOption<Spec> = {},
): NDArrayOf<Spec> {
  checkOptions(options, DTYPE_RULES);
  return zeros(shape, { dtype: options.dtype ?? arrayOf(value).dtype }).assign(value) as NDArrayOf<Spec>;
}

/** A copy of an array. */
export function array<Value = any, Stored = any>(
  values: NDArray<Value, Stored>,
  options?: DtypeOption<never>,
): NDArray<Value, Stored>;
/** A copy of a typed array. */
export function array<Values extends TypedArray>(
  values: Values,
  options?: DtypeOption<never>,
): OfTypedArray<Values>;
/** A new array from nested lists, a typed array or another array. Whole numbers give int64 unless a dtype says otherwise. */
export function array<const Spec extends DtypeLike = DtypeLike>(
  values: ArrayLike,
  options?: DtypeOption<Spec>,
): NDArrayOf<Spec>;
export function array(values: ArrayLike, options: DtypeOption<DtypeLike> = {}): unknown {
  checkOptions(options, DTYPE_RULES);
  const existing = existingArray(values);
  const dtype = options.dtype === undefined ? undefined : toDtype(options.dtype);
  return withNdArrays(
    existing ? runHere(astypeSteps(existing, dtype ?? existing.dtype)) : arrayFromValues(values, dtype),
  );
}

/** The array itself. */
export function asarray<Value = any, Stored = any>(
  values: NDArray<Value, Stored>,
  options?: DtypeOption<never>,
): NDArray<Value, Stored>;
/** An array on a typed array's memory. */
export function asarray<Values extends TypedArray>(
  values: Values,
  options?: DtypeOption<never>,
): OfTypedArray<Values>;
/** Like `array`, but with no copy of an array or a typed array that already has the dtype. */
export function asarray<const Spec extends DtypeLike = DtypeLike>(
  values: ArrayLike,
  options?: DtypeOption<Spec>,
): NDArrayOf<Spec>;
export function asarray(values: ArrayLike, options: DtypeOption<DtypeLike> = {}): unknown {
  checkOptions(options, DTYPE_RULES);
  const existing = existingArray(values);
  const fits = existing && (options.dtype === undefined || existing.dtype.equals(toDtype(options.dtype)));
  return fits ? withNdArrays(existing) : array(values, options);
}

/** Options of `fromiter`. */
interface FromiterOptions<Spec> {
  /** The type of each item. */
  dtype: Spec;
  /** The number of items; -1, the default, takes all. */
  count?: number;
}

/** A one-dimensional array of an iterable's items, or of the first `count`. */
export function fromiter<const Spec extends DtypeLike>(
  items: Iterable<unknown>,
  options: FromiterOptions<Spec>,
): NDArrayOf<Spec> {
  checkOptions(options, { ...DTYPE_RULES, count: rule.integer(-1) });
  const { dtype: spec, count = -1 } = options;
  if (typeof items?.[Symbol.iterator] !== 'function')
    throw invalidArgument(`fromiter takes an iterable, not ${shown(items)}.`);
  const values: unknown[] = [];
  if (count !== 0) for (const item of items) if (values.push(item) === count) break;
  if (values.length < count)
    throw shapeMismatch(`The iterable ended after ${values.length} of ${count} items.`);
  const result = allocateArray([values.length], toDtype(spec));
  values.forEach((value, index) => result.set(index, value as ArrayLike));
  return result as NDArrayOf<Spec>;
}

/** An end or the step of a range. */
type Bound = number | bigint;

/** Evenly spaced values from `start` (0) up to `stop`: int64 if all the arguments are whole, else float64. */
export function arange<const Spec extends DtypeLike = DtypeLike>(
  ...args:
    | [stop: Bound, options?: DtypeOption<Spec>]
    | [start: Bound, stop: Bound, options?: DtypeOption<Spec>]
    | [start: Bound, stop: Bound, step: Bound, options?: DtypeOption<Spec>]
): NDArrayOf<Spec> {
  const given = args.filter((arg) => arg !== undefined);
  const hasOptions = typeof given.at(-1) === 'object' || given.length > 3;
  const options = (hasOptions ? given.pop() : {}) as DtypeOption<Spec>;
  checkOptions(options, DTYPE_RULES);
  const bounds = given as Bound[];
  const [start, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const finite = {
    expects: 'a finite number',
    accepts: (value: unknown) => typeof value === 'bigint' || Number.isFinite(value),
  };
  for (const bound of [start, stop, step]) checkValue('Each argument of arange', bound, finite);
  if (Number(step) === 0) throw invalidArgument('The step of arange must not be 0.');

  const isWhole = bounds.every((bound) => typeof bound === 'bigint' || Number.isSafeInteger(bound));
  const span = isWhole ? Number(BigInt(stop) - BigInt(start)) : Number(stop) - Number(start);
  const result = allocateArray([Math.max(Math.ceil(span / Number(step)), 0)], toDtype(isWhole ? 'i8' : 'f8'));
  const values = result.toTypedArray();
  if (isWhole) {
    const [first, stride] = [BigInt(start), BigInt(step)];
    // Throws if either end is outside int64.
    if (values.length > 0) array([first, first + stride * BigInt(values.length - 1)], { dtype: 'i8' });
    for (let index = 0, value = first; index < values.length; index++, value += stride) values[index] = value;
  } else {
    // NumPy steps by the difference of its first two values.
    const stride = Number(start) + Number(step) - Number(start);
    for (let index = 0; index < values.length; index++) values[index] = Number(start) + index * stride;
  }
  return asarray(result, options);
}

function windowOf(source: BufferLike): { buffer: ArrayBufferLike; start: number; bytes: number } {
  if (source instanceof NDArray) {
    if (!isPacked(source.shape, source.strides, source.itemsize))
      throw invalidArgument('An array serves as a buffer only if it is contiguous. Call copy() first.');
    return { buffer: source.buffer, start: source.offset, bytes: source.nbytes };
  }
  if (ArrayBuffer.isView(source))
    return { buffer: source.buffer, start: source.byteOffset, bytes: source.byteLength };
  if (/ArrayBuffer\]$/.test(Object.prototype.toString.call(source)))
    return { buffer: source, start: 0, bytes: source.byteLength };
  throw invalidArgument(`A buffer must be an ArrayBuffer, a typed array or an array, not ${shown(source)}.`);
}

/** Options of `ndarray`. */
export interface NdarrayOptions<Spec> extends DtypeOption<Spec> {
  /** The memory to look at. */
  buffer?: BufferLike;
  /** The bytes before the first item. */
  offset?: number;
  /** The bytes from one item to the next along each axis; C order by default. */
  strides?: Shape;
}

/** An array with any layout on existing memory, checked to lie inside it. Without `buffer`, new zeros. */
export function ndarray<const Spec extends DtypeLike = 'f8'>(
  shape: ShapeLike,
  options: NdarrayOptions<Spec> = {},
): NDArrayOf<Spec> {
  checkOptions(options, {
    ...DTYPE_RULES,
    buffer: rule.anything,
    offset: rule.integer(0),
    strides: rule.anything,
  });
  const extents = checkedShape(shape);
  const dtype = toDtype(options.dtype ?? 'f8');
  const { offset = 0, strides = packedStrides(extents, dtype.itemsize) } = options;
  if (!Array.isArray(strides) || strides.length !== extents.length || !strides.every(Number.isSafeInteger)) {
    throw invalidArgument(`strides must be ${extents.length} whole numbers, one for each axis.`);
  }
  const source = options.buffer ?? allocateArray(extents, dtype);
  const { buffer, start, bytes } = windowOf(source);
  const [low, high] = byteRange(extents, strides, dtype.itemsize);
  if (offset + low < 0 || offset + high > bytes) {
    const what = `Shape ${shapeText(extents)} with strides ${shapeText(strides)} at offset ${offset}`;
    throw shapeMismatch(
      `${what} needs bytes ${offset + low} to ${offset + high}, but the buffer has ${bytes}.`,
    );
  }
  const writeable = !(source instanceof NDArray) || source.writeable;
  return new NDArray({
    dtype,
    shape: extents,
    strides: [...(strides as Shape)],
    buffer,
    offset: start + offset,
    base: options.buffer ?? null,
    writeable,
  });
}

/** Options of `frombuffer`. */
interface FrombufferOptions<Spec> extends DtypeOption<Spec> {
  /** The number of items; -1, the default, takes all. */
  count?: number;
  /** The bytes before the first item. */
  offset?: number;
}

/** A one-dimensional view on bytes. */
export function frombuffer<const Spec extends DtypeLike = 'f8'>(
  buffer: BufferLike,
  options: FrombufferOptions<Spec> = {},
): NDArrayOf<Spec> {
  checkOptions(options, { ...DTYPE_RULES, count: rule.integer(-1), offset: rule.integer(0) });
  const { dtype, count = -1, offset = 0 } = options;
  const { itemsize } = toDtype(dtype ?? 'f8');
  const bytes = Math.max(windowOf(buffer).bytes - offset, 0);
  if (count < 0 && bytes % itemsize !== 0) {
    throw shapeMismatch(
      `${bytes} bytes are not a whole number of ${itemsize}-byte items. Check the dtype, or give a count.`,
    );
  }
  return ndarray(count < 0 ? bytes / itemsize : count, { dtype, buffer, offset });
}

/** A read-only view that repeats the items to fill `shape`. */
export function broadcastTo(values: ArrayLike, shape: ShapeLike): NDArray {
  const a = arrayOf(values);
  const extents = checkedShape(shape);
  if (extents.length < a.ndim)
    throw shapeMismatch(
      `An array of shape ${shapeText(a.shape)} does not broadcast to ${shapeText(extents)}.`,
    );
  return viewOf(a, broadcastLayout(a, extents), false);
}

/** A view with at least one axis. */
export function atleast1d(values: ArrayLike): NDArray {
  const a = arrayOf(values);
  return a.ndim > 0 ? a : a.reshape([1]);
}

/** A view with at least two axes; a list becomes one row. */
export function atleast2d(values: ArrayLike): NDArray {
  const a = atleast1d(values);
  return a.ndim > 1 ? a : a.slice('newaxis');
}

offerArrayMakers({ asarray, ndarray, zeros });
