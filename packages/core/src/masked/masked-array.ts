/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { checkOptions, invalidArgument, makeMethodsStrict, rule } from '@strida/runtime';
import { isMaskedArray, MASKED_BRAND } from '../array/brand.ts';
import { arrayOf, NDArray, viewAt, type ArrayLike } from '../array/ndarray.ts';
import type { Index, Shape, ShapeLike } from '../array/shape.ts';
import { checkWriteable } from '../array/strided.ts';
import { reshapedLayout, resolvedShape } from '../array/views.ts';
import type { AstypeOptions } from '../compute/copying.ts';
import type { AxisOptions, ReduceOptions } from '../compute/reductions.ts';
import type { SelectOptions } from '../compute/selection.ts';
import type { Dtype, DtypeLike } from '../dtype/dtype.ts';
import type { StorageOf, ValueOf } from '../dtype/value-of.ts';
import { TAKE_OVER, type Definition, type ElementwiseOptions } from '../elementwise/call.ts';
import { maskedRepr, maskedStr } from '../print/masked-text.ts';
import type { CumulativeOptions } from '../statistics/accumulate.ts';
import type { ArgOptions } from '../statistics/extremes.ts';
import type { VarianceOptions } from '../statistics/moments.ts';
import { converted, partsOf } from './convert.ts';
import { maskedResult, writeMasked } from './elementwise.ts';
import { fillOf } from './fill-value.ts';
import { checkMaskable, filledWith, hasMask, inverted, type MaskedParts } from './parts.ts';
import { count, REDUCTIONS } from './reductions.ts';

/** An array in which items may be missing, whatever its dtype. Make one with `ma.maskedArray` and the like. */
export class MaskedArray<Value = any, Stored = any> {
  /** Every item, masked or not. What lies under the mask of a result means nothing. */
  readonly data: NDArray<Value, Stored>;
  /** True where an item is missing. It always has the data's shape, and may be written to. */
  readonly mask: NDArray<boolean>;
  /** @internal */
  readonly chosenFill?: NDArray;

  /** @internal */
  constructor(parts: MaskedParts) {
    if (!(parts?.data instanceof NDArray && parts.mask instanceof NDArray))
      throw invalidArgument('MaskedArray has no public constructor. Call ma.maskedArray.');
    checkMaskable(parts.data.dtype);
    this.data = parts.data as NDArray<Value, Stored>;
    this.mask = parts.mask;
    this.chosenFill = parts.chosenFill;
    Object.freeze(this);
  }

  /** `instanceof` holds for an array from another copy of strida too. */
  static [Symbol.hasInstance](value: unknown): value is MaskedArray {
    return isMaskedArray(value);
  }

  /** The type of each item. */
  get dtype(): Dtype<Value, Stored> {
    return this.data.dtype;
  }

  /** The length of each axis. */
  get shape(): Shape {
    return this.data.shape;
  }

  /** The number of axes. */
  get ndim(): number {
    return this.data.ndim;
  }

  /** The number of items, masked ones included. */
  get size(): number {
    return this.data.size;
  }

  /** What `filled()` puts in place of the masked items. */
  get fillValue(): Value {
    return fillOf(this).item() as Value;
  }

  /** A view with the axes reversed. */
  get T(): MaskedArray<Value, Stored> {
    return this.transpose();
  }

  /** `a[i, j]`, or null if that is masked. With fewer indices than axes, the result is a view. */
  get(...indices: Index[]): Value | null {
    if (indices.length < this.ndim) return alike(this, (each) => viewAt(each, indices)) as Value;
    return this.mask.get(...indices) ? null : this.data.get(...indices);
  }

  /** `a[i, j] = value`. Null masks the item, and any other value unmasks it. */
  set(index: ShapeLike, value: ArrayLike): void {
    write(this, value, (to, values) => to.set(index, values));
  }

  /** `a[...] = value`, or with `where`, `a[mask] = value`. Nulls and the masked items of a masked array mask. */
  assign(value: ArrayLike, options: { where?: ArrayLike } = {}): this {
    checkOptions(options, { where: rule.anything });
    // A copy, since it may be this array's own data or mask.
    const where = options.where === undefined ? undefined : chosenBy(options.where).copy();
    write(this, value, (to, values) => to.assign(values, { where }));
    return this;
  }

  /** `a[1:, ::2]` as `a.slice('1:, ::2')`, a view of both data and mask. */
  slice(text: string): MaskedArray<Value, Stored> {
    return alike(this, (each) => each.slice(text));
  }

  /** A view where the strides of both data and mask allow one, else a copy. One extent may be -1. */
  reshape(shape: ShapeLike, ...more: Index[]): MaskedArray<Value, Stored> {
    const resolved = resolvedShape(more.length > 0 ? [shape as Index, ...more] : shape, this.size);
    const isView = reshapedLayout(this.data, resolved) && reshapedLayout(this.mask, resolved);
    return alike(isView ? this : this.copy(), (each) => each.reshape(resolved));
  }

  /** One contiguous axis: a view if both data and mask are contiguous, else a copy. */
  ravel(): MaskedArray<Value, Stored> {
    return (this.data.flags.cContiguous && this.mask.flags.cContiguous ? this : this.copy()).reshape(-1);
  }

  /** One axis, always a copy. */
  flatten(): MaskedArray<Value, Stored> {
    return alike(this, (each) => each.flatten());
  }

  /** `a[indices]`, with their masks: along `axis`, or from the flattened array. */
  take(indices: ArrayLike, options?: SelectOptions): MaskedArray<Value, Stored> {
    return alike(this, (each) => each.take(indices, options));
  }

  /** `a[condition]`, with their masks: along `axis`, or from the flattened array. */
  compress(condition: ArrayLike, options?: SelectOptions): MaskedArray<Value, Stored> {
    const flags = chosenBy(condition);
    return alike(this, (each) => each.compress(flags, options));
  }

  /** A view with the axes in the given order, by default reversed. */
  transpose(axes?: Shape): MaskedArray<Value, Stored> {
    return alike(this, (each) => each.transpose(axes));
  }

  /** A copy of data and mask, in C order. */
  copy(): MaskedArray<Value, Stored> {
    return alike(this, (each) => each.copy());
  }

  /** The values converted to another dtype. A masked item never makes that fail. */
  astype<const Spec extends DtypeLike>(
    dtype: Spec,
    options?: AstypeOptions,
  ): MaskedArray<ValueOf<Spec>, StorageOf<Spec>> {
    const parts = converted(this, dtype, options);
    return (parts === this ? this : new MaskedArray(parts)) as never;
  }

  /** A plain copy with `value`, by default `fillValue`, in place of the masked items. */
  filled(value: ArrayLike = fillOf(this)): NDArray<Value, Stored> {
    return filledWith(this, value) as NDArray<Value, Stored>;
  }

  /** The items that are not masked, as a plain array of one axis. */
  compressed(): NDArray<Value, Stored> {
    return this.data.ravel().compress(inverted(this.mask).ravel());
  }

  /** How many items are not masked. */
  count(): number;
  /** The same along an axis, as int64. */
  count(options?: AxisOptions): any;
  count(options?: AxisOptions): unknown {
    const counts = count(this, options);
    return counts.ndim === 0 ? Number(counts.item()) : counts;
  }

  /** The sum of the items that are not masked. Like every reduction, it is null or masked where there are none. */
  sum(options?: ReduceOptions): any {
    return resultOf(REDUCTIONS.sum(this, options));
  }

  /** The mean of the items that are not masked. */
  mean(options?: ReduceOptions): any {
    return resultOf(REDUCTIONS.mean(this, options));
  }

  /** The least item that is not masked. NaN wins. */
  min(options?: AxisOptions): any {
    return resultOf(REDUCTIONS.min(this, options));
  }

  /** The greatest item that is not masked. NaN wins. */
  max(options?: AxisOptions): any {
    return resultOf(REDUCTIONS.max(this, options));
  }

  /** Whether any item that is not masked is true. */
  any(options?: AxisOptions): any {
    return resultOf(REDUCTIONS.any(this, options));
  }

  /** Whether every item that is not masked is true. */
  all(options?: AxisOptions): any {
    return resultOf(REDUCTIONS.all(this, options));
  }

  /** The product of the items that are not masked. */
  prod(options?: ReduceOptions): any {
    return resultOf(REDUCTIONS.prod(this, options));
  }

  /** The variance of the items that are not masked. */
  var(options?: VarianceOptions): any {
    return resultOf(REDUCTIONS.var(this, options));
  }

  /** The standard deviation of the items that are not masked. */
  std(options?: VarianceOptions): any {
    return resultOf(REDUCTIONS.std(this, options));
  }

  /** The index of the first least item that is not masked. */
  argmin(options?: ArgOptions): any {
    return resultOf(REDUCTIONS.argmin(this, options));
  }

  /** The index of the first greatest item that is not masked. */
  argmax(options?: ArgOptions): any {
    return resultOf(REDUCTIONS.argmax(this, options));
  }

  /** The sum up to each item. A masked item is passed over, and stays masked. */
  cumsum(options?: CumulativeOptions): MaskedArray {
    return new MaskedArray(REDUCTIONS.cumsum(this, options));
  }

  /** The product up to each item. A masked item is passed over, and stays masked. */
  cumprod(options?: CumulativeOptions): MaskedArray {
    return new MaskedArray(REDUCTIONS.cumprod(this, options));
  }

  /** Nested arrays of plain values, with null for the masked items. */
  tolist(): any {
    const hide = (items: unknown, flags: unknown): unknown =>
      Array.isArray(flags)
        ? flags.map((flag, at) => hide((items as unknown[])[at], flag))
        : flags
          ? null
          : items;
    return hide(this.data.tolist(), this.mask.tolist());
  }

  /** Along the first axis. */
  *[Symbol.iterator](): Iterator<Value | null> {
    if (this.ndim === 0) throw invalidArgument('A 0-d array cannot be iterated. Call get().');
    for (let index = 0; index < this.shape[0]; index++) yield this.get(index);
  }

  /** NumPy's `str`, with `--` for the masked items. */
  toString(): string {
    return maskedStr(this);
  }

  /** The same as `tolist()`. */
  toJSON(): unknown {
    return this.tolist();
  }
}

makeMethodsStrict(MaskedArray.prototype, { get: Infinity, reshape: Infinity, filled: 1, assign: 2 });
Object.defineProperties(MaskedArray.prototype, {
  [MASKED_BRAND]: { value: true },
  [TAKE_OVER]: {
    value(definition: Definition, operands: readonly unknown[], options: ElementwiseOptions): unknown {
      if (options.out === undefined && options.where === undefined)
        return new MaskedArray(maskedResult(definition, operands));
      writeMasked(definition, operands, options);
      return options.out;
    },
  },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: MaskedArray): string {
      return maskedRepr(this, fillOf(this), this.size > 0 && !this.mask.min());
    },
  },
  [Symbol.toPrimitive]: {
    value(this: MaskedArray, hint: string): string {
      // Otherwise `a > 0` would be false in silence.
      if (hint === 'number')
        throw invalidArgument('Operators do not work on masked arrays. Call greater, multiply and the like.');
      return this.toString();
    },
  },
});

/** A condition that is itself masked chooses nothing there. */
function chosenBy(condition: ArrayLike): NDArray {
  return hasMask(condition) ? filledWith(condition) : arrayOf(condition);
}

/** Has `put` write a value's data, and then its mask. Null leaves the data alone. */
function write(a: MaskedArray, value: ArrayLike, put: (to: NDArray, values: ArrayLike) => void): void {
  checkWriteable(a.mask);
  const { data, mask } =
    typeof value !== 'object' || value === null
      ? { data: value, mask: value === null }
      : converted(partsOf(value, a.dtype), a.dtype, { copy: false });
  if (data !== null) put(a.data, data);
  put(a.mask, mask);
}

/** Does the same to data and mask. */
function alike<Value, Stored>(
  a: MaskedArray<Value, Stored>,
  change: (each: NDArray) => NDArray,
): MaskedArray<Value, Stored> {
  const mask = change(a.mask) as NDArray<boolean>;
  return new MaskedArray({ data: change(a.data), mask, chosenFill: a.chosenFill });
}

/** A reduction's result as users get it: a plain value or null if no axis is left. */
export function resultOf(parts: MaskedParts): unknown {
  const result = new MaskedArray<unknown>(parts);
  return result.ndim === 0 ? result.get() : result;
}
