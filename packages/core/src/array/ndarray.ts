/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { checkOptions, invalidArgument, makeMethodsStrict, rule } from '@strida/runtime';
import { runHere, type Computation } from '../compute/computation.ts';
import { astypeSteps, type AstypeOptions } from '../compute/copying.ts';
import { computing } from '../compute/plan-map.ts';
import { meanSteps, reduceSteps, type AxisOptions, type ReduceOptions } from '../compute/reductions.ts';
import { clipTerm, roundTerm } from '../compute/rounding.ts';
import { compressSteps, nonzeroSteps, type SelectOptions } from '../compute/selection.ts';
import { sortItems, sortOrder, type ArraySortOptions } from '../compute/sort.ts';
import { takeItems } from '../compute/take.ts';
import { allTrue, anyTrue } from '../compute/truth.ts';
import { assignWhere } from '../compute/write-where.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { readScalar } from '../dtype/read-scalar.ts';
import type { FieldStorage, StoredAs, TypedArrayFor } from '../dtype/storage.ts';
import type { FieldName, StorageOf, ValueOf } from '../dtype/value-of.ts';
import { writeScalar } from '../dtype/write-scalar.ts';
import { arrayRepr, arrayStr } from '../print/array-text.ts';
import { cumulative, productOf, type CumulativeOptions } from '../statistics/accumulate.ts';
import { placeOfExtreme, type ArgOptions } from '../statistics/extremes.ts';
import { spreadOf, type VarianceOptions } from '../statistics/moments.ts';
import { allocateStrided } from './allocate.ts';
import { isNdArray, NDARRAY_BRAND } from './brand.ts';
import { flagsOf, type Flags } from './flags.ts';
import { assigning, stridedOf } from './from-values.ts';
import { itemAt, layoutAt, offsetAt } from './indexing.ts';
import { itemOfRecord, liveRecord } from './live-record.ts';
import { asOneAxis, copyInOrder, isContiguous, orderOf, readInOrder, type OrderOptions } from './order.ts';
import { sizeOf, type Index, type Shape, type ShapeLike } from './shape.ts';
import { slicedLayout } from './slice.ts';
import { checkWriteable, dataViewOf, StridedArray, type ArrayParts } from './strided.ts';
import { toBytes, toFile, toLists, toTypedArray, type TofileOptions } from './to-values.ts';
import type { TypedArray } from './typed-arrays.ts';
import {
  fieldLayout,
  fieldsLayout,
  partLayout,
  reshapedLayout,
  resolvedShape,
  retypedLayout,
  transposedLayout,
  unfolded,
  type FieldOffset,
  type Layout,
} from './views.ts';

/** A value in JavaScript that stands for one item. */
export type Scalar = number | bigint | boolean | string | Date;
/** An array, a typed array, nested lists, a record as an object, or one value. */
export type ArrayLike = NDArray | TypedArray | readonly unknown[] | Scalar | object | null;

/** An array of a dtype that is written as a literal, such as `NDArrayOf<'f4'>`. */
export type NDArrayOf<Spec> = NDArray<ValueOf<Spec>, StorageOf<Spec>>;
/** The int64 places of items. */
export type Indices = NDArray<bigint, StoredAs<'int64'>>;
/** A sub-array field's view has its items' type. */
export type FieldItem<Value, Name> = 0 extends 1 & Value
  ? any
  : Value[Name & keyof Value] extends NDArray<infer Item>
    ? Item
    : Value[Name & keyof Value];

/** Another layout on the same memory, of the same class. */
export function viewOf<Value = any, Stored = any>(
  a: NDArray,
  layout: Layout,
  writeable: boolean = a.writeable,
): NDArray<Value, Stored> {
  const { dtype, shape, strides, offset } = layout;
  const base = a.base instanceof NDArray ? a.base : a;
  const parts = { dtype, shape, strides, offset, buffer: a.buffer, base, writeable };
  return new (a.constructor as typeof NDArray)<Value, Stored>(parts);
}

/** NumPy's array: a dtype, a shape and strides over a buffer. Make one with `array`, `zeros`, `frombuffer` and the like. */
export class NDArray<Value = any, Stored = any> {
  /** The type of each item. */
  readonly dtype: Dtype<Value, Stored>;
  /** The length of each axis. */
  readonly shape: Shape;
  /** The bytes from one item to the next along each axis. */
  readonly strides: Shape;
  /** A SharedArrayBuffer, unless the array is a view on other memory. It may hold more than the items: see `offset`. */
  readonly buffer: ArrayBufferLike;
  /** Where the first item is in `buffer`. It need not be 0, even in a new array. */
  readonly offset: number;
  /** What this is a view of, or null. */
  readonly base: object | null;
  /** @internal */
  readonly writeable: boolean;

  /** @internal */
  constructor(parts: ArrayParts) {
    const { dtype, shape, strides } = unfolded(parts);
    this.dtype = dtype as Dtype<Value, Stored>;
    this.shape = Object.freeze(shape);
    this.strides = Object.freeze(strides);
    this.buffer = parts.buffer;
    this.offset = parts.offset;
    this.base = parts.base;
    this.writeable = parts.writeable;
  }

  /** `instanceof` holds for an array from another copy of strida too. */
  static [Symbol.hasInstance](value: unknown): value is NDArray {
    if (this !== NDArray) return Function.prototype[Symbol.hasInstance].call(this, value);
    return isNdArray(value);
  }

  /** The number of axes. */
  get ndim(): number {
    return this.shape.length;
  }

  /** The number of items. */
  get size(): number {
    return sizeOf(this.shape);
  }

  /** The bytes in one item. */
  get itemsize(): number {
    return this.dtype.itemsize;
  }

  /** The bytes in all the items. */
  get nbytes(): number {
    return this.size * this.itemsize;
  }

  /** How the items lie in memory. */
  get flags(): Flags {
    return flagsOf(this);
  }

  /** A view with the axes reversed. */
  get T(): this {
    return this.transpose();
  }

  /** `a[i, j]`. A record is a live object; with fewer indices than axes, the result is a view. */
  get(...indices: Index[]): Value {
    if (indices.length === this.ndim && !this.dtype.names) {
      return readScalar(this.dtype, dataViewOf(this.buffer), offsetAt(this, indices)) as Value;
    }
    const view = viewAt(this, indices);
    return (view.ndim > 0 ? view : liveRecord(view)) as Value;
  }

  /** `a[i, j] = value`. With fewer indices than axes, the value is broadcast. */
  set(index: ShapeLike, value: ArrayLike): void {
    const indices = typeof index === 'number' || typeof index === 'bigint' ? [index] : index;
    if (!Array.isArray(indices))
      throw invalidArgument('set takes an index or an array of indices, and then the value.');
    if (indices.length < this.ndim || typeof value === 'object')
      return void viewAt(this, indices).assign(value);
    checkWriteable(this);
    writeScalar(this.dtype, dataViewOf(this.buffer), offsetAt(this, indices), value);
  }

  /** `a[...] = value`, or with `where`, `a[mask] = value`. Records are assigned by position, and floats truncate to integers. */
  assign(value: ArrayLike, options?: { where?: ArrayLike }): this {
    if (options !== undefined) checkOptions(options, { where: rule.anything });
    if (options?.where === undefined) runHere(assigning(this, itemOfRecord(value) ?? value));
    else assignWhere(this, value, options.where);
    return this;
  }

  /** Sets every item. */
  fill(value: ArrayLike): this {
    return this.assign(value);
  }

  /** One item as a plain value: the only one, the one at a flat index, or the one at an index for each axis. */
  item(...indices: Index[]): any {
    return itemAt(this, indices);
  }

  /** `a['x']`, a view. */
  field<Name extends FieldName<Value>>(
    name: Name,
  ): NDArray<FieldItem<Value, Name>, FieldStorage<Stored, Name>> {
    return viewOf(this, fieldLayout(this, name));
  }

  /** `a[['x', 'z']]`, a view whose fields keep their offsets. */
  fields<Name extends FieldName<Value>>(
    names: readonly Name[],
  ): NDArray<0 extends 1 & Value ? any : Pick<Value, Name & keyof Value>, Stored> {
    return viewOf(this, fieldsLayout(this, names));
  }

  /** The bytes at an offset in each item as another dtype, a view. */
  getfield<const Spec extends DtypeLike>(dtype: Spec, offset?: FieldOffset): NDArrayOf<Spec> {
    return viewOf(this, partLayout(this, toDtype(dtype), offset));
  }

  /** `a[1:, ::2]` as `a.slice('1:, ::2')`, a view. Indices, `newaxis` and `...` work too. */
  slice(text: string): this {
    return viewOf(this, slicedLayout(this, text)) as this;
  }

  /** The same bytes as another dtype. */
  view<const Spec extends DtypeLike>(dtype: Spec): NDArrayOf<Spec>;
  /** Another array on the same bytes. */
  view(): this;
  view(dtype?: DtypeLike): unknown {
    return viewOf<unknown, unknown>(this, retypedLayout(this, toDtype(dtype ?? this.dtype)));
  }

  /** A view where the strides allow one, else a copy. One extent may be -1. */
  reshape(shape: ShapeLike, ...more: Index[]): this {
    const resolved = resolvedShape(more.length > 0 ? [shape as Index, ...more] : shape, this.size);
    const layout = reshapedLayout(this, resolved);
    return layout ? (viewOf(this, layout) as this) : this.copy().reshape(resolved);
  }

  /** One contiguous axis: a view if the array is contiguous in that order, else a copy. */
  ravel(options?: OrderOptions): this {
    const items = readInOrder(this, orderOf(options));
    return isContiguous(items, 'C') ? (viewOf(this, asOneAxis(items)) as this) : this.flatten(options);
  }

  /** One axis, always a copy. */
  flatten(options?: OrderOptions): this {
    const copy = copyInOrder(readInOrder(this, orderOf(options)), 'C');
    return new (this.constructor as typeof NDArray)(asOneAxis(copy)) as this;
  }

  /** A view with the axes in the given order, by default reversed. */
  transpose(axes?: Shape): this {
    return viewOf(this, transposedLayout(this, axes)) as this;
  }

  /** A copy, by default in C order. */
  copy(options?: OrderOptions): this {
    return new (this.constructor as typeof NDArray)(copyInOrder(this, orderOf(options))) as this;
  }

  /** The values converted to another dtype, in C order. */
  astype<const Spec extends DtypeLike>(dtype: Spec, options?: AstypeOptions): NDArrayOf<Spec> {
    return computeHere(astypeSteps(this, dtype, options));
  }

  /** `a[indices]`: along `axis`, or from the flattened array. */
  take(indices: ArrayLike, options?: SelectOptions): NDArray<Value, Stored> {
    return new NDArray(takeItems(this, indices, options));
  }

  /** `a[mask]`: along `axis`, or from the flattened array. */
  compress(mask: ArrayLike, options?: SelectOptions): NDArray<Value, Stored> {
    return computeHere(compressSteps(mask, this, options));
  }

  /** The indices of the items that are not zero, an array for each axis. */
  nonzero(): Indices[] {
    return computeHere(nonzeroSteps(this));
  }

  /** The sum along an axis, or of everything. Integers are summed in 64 bits, so theirs is a bigint. */
  sum(options?: ReduceOptions): any {
    return computeHere(reduceSteps('sum', this, options));
  }

  /** The mean along an axis, or of everything. */
  mean(options?: ReduceOptions): any {
    return computeHere(meanSteps(this, options));
  }

  /** The least value along an axis, or of all. NaN wins. */
  min(options?: AxisOptions): any {
    return computeHere(reduceSteps('min', this, options));
  }

  /** The greatest value along an axis, or of all. NaN wins. */
  max(options?: AxisOptions): any {
    return computeHere(reduceSteps('max', this, options));
  }

  /** Whether any item is true, along an axis or of all. */
  any(options?: AxisOptions): any {
    return withNdArrays(anyTrue(this, options));
  }

  /** Whether every item is true, along an axis or of all. */
  all(options?: AxisOptions): any {
    return withNdArrays(allTrue(this, options));
  }

  /** The product along an axis, or of everything. */
  prod(options?: ReduceOptions): any {
    return withNdArrays(productOf('prod', this, options));
  }

  /** The variance along an axis, or of everything. */
  var(options?: VarianceOptions): any {
    return withNdArrays(spreadOf('var', this, options));
  }

  /** The standard deviation along an axis, or of everything. */
  std(options?: VarianceOptions): any {
    return withNdArrays(spreadOf('std', this, options));
  }

  /** The index of the first least item, along an axis or in the flattened array. */
  argmin(options?: ArgOptions): any {
    return withNdArrays(placeOfExtreme('argmin', this, options));
  }

  /** The index of the first greatest item, along an axis or in the flattened array. */
  argmax(options?: ArgOptions): any {
    return withNdArrays(placeOfExtreme('argmax', this, options));
  }

  /** The sum up to each item, along an axis or through the flattened array. */
  cumsum(options?: CumulativeOptions): NDArray {
    return withNdArrays(cumulative('cumsum', this, options));
  }

  /** The product up to each item, along an axis or through the flattened array. */
  cumprod(options?: CumulativeOptions): NDArray {
    return withNdArrays(cumulative('cumprod', this, options));
  }

  /** The values limited to lie from `low` to `high`, either of which may be null. */
  clip(low: ArrayLike, high: ArrayLike): NDArray {
    return computeHere(computing(clipTerm(this, low, high)));
  }

  /** The values rounded to so many decimals, 0 by default. Halves go to the even neighbour. */
  round(decimals?: number): NDArray<Value, Stored> {
    return computeHere(computing(roundTerm(this, decimals)));
  }

  /** Sorts in place. */
  sort(options?: ArraySortOptions): void {
    this.assign(sortItems(this, options));
  }

  /** The indices that would sort the array. */
  argsort(options?: ArraySortOptions): Indices {
    return new NDArray(sortOrder(this, options));
  }

  /** Nested arrays of plain values. A record is an array, as it is a tuple in Python. */
  tolist(): any {
    return toLists(this);
  }

  /** A copy of the items' bytes, by default in C order. */
  tobytes(options?: OrderOptions): Uint8Array {
    return toBytes(this, options);
  }

  /** The items in C order: on the same memory if they are contiguous, aligned and native, else a copy. */
  toTypedArray(): TypedArrayFor<Value, Stored> {
    return toTypedArray(this) as TypedArrayFor<Value, Stored>;
  }

  /** Writes the items' bytes, in C order. After a failure the file is as it was. */
  async tofile(path: string | URL, options?: TofileOptions): Promise<void> {
    await toFile(this, path, options);
  }

  /** Along the first axis. */
  *[Symbol.iterator](): Iterator<Value> {
    if (this.ndim === 0) throw invalidArgument('A 0-d array cannot be iterated. Call item().');
    for (let index = 0; index < this.shape[0]; index++) yield this.get(index);
  }

  /** NumPy's `str`. */
  toString(): string {
    return arrayStr(this);
  }

  /** The same as `tolist()`. */
  toJSON(): unknown {
    return this.tolist();
  }
}

makeMethodsStrict(NDArray.prototype, { get: Infinity, item: Infinity, reshape: Infinity }, [
  'field',
  'fields',
]);
Object.defineProperties(NDArray.prototype, {
  [NDARRAY_BRAND]: { value: true },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: NDArray): string {
      return arrayRepr(this);
    },
  },
  [Symbol.toPrimitive]: {
    value(this: NDArray, hint: string): unknown {
      if (this.ndim === 0 && hint !== 'string' && isNumeric(this.dtype)) return this.item();
      // Otherwise `a > 0` would be false in silence.
      if (hint === 'number')
        throw invalidArgument('Operators do not work on arrays. Call greater, multiply and the like.');
      return this.toString();
    },
  },
});

/** A computation's result as users get it: an array, a list of arrays or a plain value. */
export function withNdArrays<Result = NDArray>(result: unknown): Result {
  if (result instanceof StridedArray) return new NDArray(result) as Result;
  return (Array.isArray(result) ? result.map(withNdArrays) : result) as Result;
}

export function computeHere<Result = NDArray>(computation: Computation<unknown>): Result {
  return withNdArrays(runHere(computation));
}

/** Any operand as an array, with no copy if it is one already. */
export function arrayOf(value: unknown): NDArray {
  return withNdArrays(stridedOf(value));
}

/** A new array of zeros in shared memory, in C order. */
export function allocateArray(shape: Shape, dtype: Dtype): NDArray {
  return new NDArray(allocateStrided(shape, dtype));
}

/** What lies at indices into the first axes. */
export function viewAt(a: NDArray, indices: readonly Index[]): NDArray {
  return viewOf(a, layoutAt(a, indices));
}
