/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { writeWholeFile } from '@strida/io';
import { bytesOf, copyBytes, invalidArgument, makeMethodsStrict, StridaError } from '@strida/runtime';
import { runHere, type Computation } from '../compute/computation.ts';
import {
  astypeSteps,
  copySteps,
  packedBytes,
  rowOrderBytes,
  type AstypeOptions,
} from '../compute/copying.ts';
import { meanSteps, reduceSteps, type AxisOptions, type ReduceOptions } from '../compute/reductions.ts';
import { compressSteps, nonzeroSteps, type SelectOptions } from '../compute/selection.ts';
import { sortItems, sortOrder, type ArraySortOptions } from '../compute/sort.ts';
import { takeItems } from '../compute/take.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { readScalar, scalarReader } from '../dtype/read-scalar.ts';
import type { ValueOf } from '../dtype/value-of.ts';
import { writeScalar } from '../dtype/write-scalar.ts';
import { arrayRepr, arrayStr } from '../print/array-text.ts';
import { allocateStrided } from './allocate.ts';
import { isNdArray, NDARRAY_BRAND } from './brand.ts';
import { assigning, stridedOf } from './from-values.ts';
import { itemOfRecord, liveRecord } from './live-record.ts';
import {
  checkedIndex,
  isPacked,
  packedStrides,
  shapeMismatch,
  shapeText,
  sizeOf,
  type Index,
  type Shape,
  type ShapeLike,
} from './shape.ts';
import { slicedLayout } from './slice.ts';
import { checkWriteable, dataViewOf, StridedArray, type ArrayParts } from './strided.ts';
import { typedArrayClass, type TypedArray } from './typed-arrays.ts';
import {
  fieldLayout,
  fieldsLayout,
  reshapedLayout,
  resolvedShape,
  retypedLayout,
  transposedLayout,
  unfolded,
  type Layout,
} from './views.ts';

/** A value in JavaScript that stands for one item. */
export type Scalar = number | bigint | boolean | string | Date;
/** An array, a typed array, nested lists, a record as an object, or one value. */
export type ArrayLike = NDArray | TypedArray | readonly unknown[] | Scalar | object | null;

/** NumPy's flags. */
export interface Flags {
  /** The items lie back to back, the last axis moving fastest. */
  readonly cContiguous: boolean;
  /** The items lie back to back, the first axis moving fastest. */
  readonly fContiguous: boolean;
  /** This is no view of other memory. */
  readonly owndata: boolean;
  /** False for a broadcast view. */
  readonly writeable: boolean;
  /** Every item lies at a multiple of its dtype's alignment. */
  readonly aligned: boolean;
}

/** The names of a record's fields; any string where the dtype is not a literal. */
export type FieldName<Value> = 0 extends 1 & Value ? string : Extract<keyof Value, string>;
/** A sub-array field's view has its items' type. */
export type FieldItem<Value, Name> = 0 extends 1 & Value
  ? any
  : Value[Name & keyof Value] extends NDArray<infer Item>
    ? Item
    : Value[Name & keyof Value];

/** Another layout on the same memory, of the same class. */
export function viewOf<Value = any>(
  a: NDArray,
  layout: Layout,
  writeable: boolean = a.writeable,
): NDArray<Value> {
  const { dtype, shape, strides, offset } = layout;
  const base = a.base instanceof NDArray ? a.base : a;
  const parts = { dtype, shape, strides, offset, buffer: a.buffer, base, writeable };
  return new (a.constructor as typeof NDArray)<Value>(parts);
}

/** NumPy's array: a dtype, a shape and strides over a buffer. Make one with `array`, `zeros`, `frombuffer` and the like. */
export class NDArray<Value = any> {
  /** The type of each item. */
  readonly dtype: Dtype<Value>;
  /** The length of each axis. */
  readonly shape: Shape;
  /** The bytes from one item to the next along each axis. */
  readonly strides: Shape;
  /** A SharedArrayBuffer, unless the array is a view on other memory. */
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
    this.dtype = dtype as Dtype<Value>;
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
    const { shape, strides, itemsize, dtype } = this;
    return Object.freeze({
      cContiguous: isPacked(shape, strides, itemsize),
      fContiguous: isPacked(shape.toReversed(), strides.toReversed(), itemsize),
      owndata: this.base === null,
      writeable: this.writeable,
      aligned:
        this.size === 0 ||
        [this.offset, ...strides.filter((_, axis) => shape[axis] > 1)].every(
          (bytes) => bytes % dtype.alignment === 0,
        ),
    });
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

  /** `a[...] = value`, with broadcasting. Records are assigned by position, and floats truncate to integers. */
  assign(value: ArrayLike): this {
    runHere(assigning(this, itemOfRecord(value) ?? value));
    return this;
  }

  /** Sets every item. */
  fill(value: ArrayLike): this {
    return this.assign(value);
  }

  /** One item as a plain value: the only one, the one at a flat index, or the one at an index for each axis. */
  item(...indices: Index[]): any {
    if (indices.length === 0 && this.size !== 1) {
      throw shapeMismatch(`item() needs an index, for the shape is ${shapeText(this.shape)}.`);
    }
    if (indices.length <= 1 && this.ndim !== indices.length) {
      const flat = checkedIndex(indices[0] ?? 0, this.size, 0);
      indices = packedStrides(this.shape, 1).map((step, axis) => Math.floor(flat / step) % this.shape[axis]);
    }
    if (indices.length !== this.ndim) throw invalidArgument(`item takes 1 or ${this.ndim} indices.`);
    return readScalar(this.dtype, dataViewOf(this.buffer), offsetAt(this, indices));
  }

  /** `a['x']`, a view. */
  field<Name extends FieldName<Value>>(name: Name): NDArray<FieldItem<Value, Name>> {
    return viewOf(this, fieldLayout(this, name));
  }

  /** `a[['x', 'z']]`, a view whose fields keep their offsets. */
  fields<Name extends FieldName<Value>>(
    names: readonly Name[],
  ): NDArray<0 extends 1 & Value ? any : Pick<Value, Name & keyof Value>> {
    return viewOf(this, fieldsLayout(this, names));
  }

  /** `a[1:, ::2]` as `a.slice('1:, ::2')`, a view. Indices, `newaxis` and `...` work too. */
  slice(text: string): this {
    return viewOf(this, slicedLayout(this, text)) as this;
  }

  /** The same bytes as another dtype. */
  view<const Spec extends DtypeLike>(dtype: Spec): NDArray<ValueOf<Spec>>;
  /** Another array on the same bytes. */
  view(): this;
  view(dtype?: DtypeLike): NDArray {
    return viewOf<never>(this, retypedLayout(this, toDtype(dtype ?? this.dtype)));
  }

  /** A view where the strides allow one, else a copy. One extent may be -1. */
  reshape(shape: ShapeLike, ...more: Index[]): this {
    const resolved = resolvedShape(more.length > 0 ? [shape as Index, ...more] : shape, this.size);
    const layout = reshapedLayout(this, resolved);
    return layout ? (viewOf(this, layout) as this) : this.copy().reshape(resolved);
  }

  /** One contiguous axis: a view if the array is contiguous, else a copy. */
  ravel(): this {
    return isPacked(this.shape, this.strides, this.itemsize) ? this.reshape(-1) : this.flatten();
  }

  /** One axis, always a copy. */
  flatten(): this {
    const { dtype, buffer, offset, size, itemsize } = this.copy();
    const parts = { dtype, buffer, offset, shape: [size], strides: [itemsize], base: null, writeable: true };
    return new (this.constructor as typeof NDArray)(parts) as this;
  }

  /** A view with the axes in the given order, by default reversed. */
  transpose(axes?: Shape): this {
    return viewOf(this, transposedLayout(this, axes)) as this;
  }

  /** A copy in C order. */
  copy(): this {
    return new (this.constructor as typeof NDArray)(runHere(copySteps(this))) as this;
  }

  /** The values converted to another dtype, in C order. */
  astype<const Spec extends DtypeLike>(dtype: Spec, options?: AstypeOptions): NDArray<ValueOf<Spec>> {
    return computeHere(astypeSteps(this, dtype, options));
  }

  /** `a[indices]`: along `axis`, or from the flattened array. */
  take(indices: ArrayLike, options?: SelectOptions): NDArray<Value> {
    return new NDArray(takeItems(this, indices, options));
  }

  /** `a[mask]`: along `axis`, or from the flattened array. */
  compress(mask: ArrayLike, options?: SelectOptions): NDArray<Value> {
    return computeHere(compressSteps(mask, this, options));
  }

  /** The indices of the items that are not zero, an array for each axis. */
  nonzero(): NDArray<bigint>[] {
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

  /** Sorts in place. */
  sort(options?: ArraySortOptions): void {
    this.assign(sortItems(this, options));
  }

  /** The indices that would sort the array. */
  argsort(options?: ArraySortOptions): NDArray<bigint> {
    return new NDArray(sortOrder(this, options));
  }

  /** Nested arrays of plain values. A record is an array, as it is a tuple in Python. */
  tolist(): any {
    const { shape, strides } = this;
    const view = dataViewOf(this.buffer);
    const read = scalarReader(this.dtype);
    const list = (axis: number, at: number): unknown => {
      if (axis === shape.length) return read(view, at);
      const items = new Array<unknown>(shape[axis]);
      for (let index = 0; index < items.length; index++, at += strides[axis])
        items[index] = list(axis + 1, at);
      return items;
    };
    return list(0, this.offset);
  }

  /** A copy of the items' bytes, in C order. */
  tobytes(): Uint8Array {
    const bytes = new Uint8Array(this.nbytes);
    if (bytes.length > 0) copyBytes(bytesOf(packedBytes(this)), bytes);
    return bytes;
  }

  /** The items in C order: on the same memory if they are contiguous, aligned and native, else a copy. */
  toTypedArray(): TypedArray {
    const { dtype, shape, strides, itemsize, size } = this;
    if (dtype.kind === 'f' && itemsize === 2) return this.astype('f4').toTypedArray();
    const Values = typedArrayClass(dtype);
    if (!Values)
      throw invalidArgument(`No typed array holds ${String(dtype)}. Take one field, or call tobytes().`);
    const isDirect =
      size > 0 && dtype.isnative && this.offset % itemsize === 0 && isPacked(shape, strides, itemsize);
    const { buffer, offset } = isDirect ? this : this.astype(dtype.newbyteorder('='));
    return new Values(buffer, offset, size);
  }

  /** Writes the items' bytes, in C order. */
  async tofile(path: string | URL): Promise<void> {
    await writeWholeFile(path, async (write) => {
      for (const bytes of rowOrderBytes(this)) await write(bytes);
    });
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

function offsetAt({ shape, strides, offset }: NDArray, indices: readonly Index[]): number {
  if (indices.length > shape.length) {
    throw new StridaError(
      'OUT_OF_RANGE',
      `${indices.length} indices are too many for the shape ${shapeText(shape)}.`,
    );
  }
  for (let axis = 0; axis < indices.length; axis++)
    offset += checkedIndex(indices[axis], shape[axis], axis) * strides[axis];
  return offset;
}

/** What lies at indices into the first axes. */
export function viewAt(a: NDArray, indices: readonly Index[]): NDArray {
  const shape = a.shape.slice(indices.length);
  const strides = a.strides.slice(indices.length);
  return viewOf(a, { dtype: a.dtype, shape, strides, offset: offsetAt(a, indices) });
}
