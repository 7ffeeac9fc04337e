import { checkOptions, rule, typeMismatch } from '@strida/runtime';
import { full } from '../array/creation.ts';
import { arrayOf, computeHere, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { sameShape, shapeMismatch, shapeText, sizeOf, type Shape } from '../array/shape.ts';
import { numbersOf } from '../compute/mapping.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import type { StorageOf, ValueOf } from '../dtype/value-of.ts';
import type { ArrayComparison } from '../elementwise/compare.ts';
import { compareSteps, isfinite } from '../routines/comparisons.ts';
import { converted, partsOf } from './convert.ts';
import { checkedFill, fittedFill } from './fill-value.ts';
import { MaskedArray } from './masked-array.ts';
import { checkMaskable, either, filledWith, hasMask, inverted, type MaskedParts } from './parts.ts';

/** Options of `maskedWhere` and its kin. */
export interface MaskingOptions {
  /** With `false`, the result shares its data with the given array. */
  copy?: boolean;
}

/** Options of `maskedArray`. */
export interface MaskedArrayOptions<Spec> {
  /** True where an item is missing: one value for all, or one for each item. */
  mask?: ArrayLike;
  /** The type of each item. */
  dtype?: Spec;
  /** What `filled()` puts in place of the masked items. */
  fillValue?: ArrayLike;
  /** With `true`, the result shares no memory with the given data and mask. */
  copy?: boolean;
}

/** A masked array of these values' type, where that is known. */
export type MaskedOf<Values> = Values extends
  NDArray<infer Item, infer Stored> | MaskedArray<infer Item, infer Stored>
  ? MaskedArray<Item, Stored>
  : MaskedArray;

/** Where a condition is itself masked, it counts as true. */
function maskFor(shape: Shape, condition: ArrayLike): NDArray<boolean> {
  const given = partsOf(condition);
  if (!isNumeric(given.data.dtype))
    throw typeMismatch(
      `A mask holds booleans or numbers, not ${String(given.data.dtype)}. Make one with a comparison.`,
    );
  const flags = converted(given, '?', { copy: false });
  const mask = (
    hasMask(condition) || Array.isArray(condition) ? filledWith(flags, true) : flags.data
  ) as NDArray<boolean>;
  if (sameShape(mask.shape, shape)) return mask.flags.writeable ? mask : mask.copy();
  if (mask.size === 1) return full(shape, mask.reshape([]), { dtype: '?' });
  if (sameShape(mask.shape, [sizeOf(shape)])) return mask.reshape(shape);
  throw shapeMismatch(
    `A mask of shape ${shapeText(mask.shape)} does not fit data of shape ${shapeText(shape)}. Give one value for each item, as broadcastTo makes.`,
  );
}

/** An array with a mask. Nulls in a list are masked, and a masked array keeps the mask that it has. */
export function maskedArray<Values extends ArrayLike, const Spec extends DtypeLike = never>(
  values: Values,
  options: MaskedArrayOptions<Spec> = {},
): [Spec] extends [never] ? MaskedOf<Values> : MaskedArray<ValueOf<Spec>, StorageOf<Spec>> {
  const { anything } = rule;
  checkOptions(options, { mask: anything, dtype: anything, fillValue: anything, copy: rule.boolean });
  const dtype = options.dtype === undefined ? undefined : toDtype(options.dtype);
  if (dtype) checkMaskable(dtype);
  const given = partsOf(values, dtype);
  let { mask } = given;
  if (options.mask !== undefined) {
    const added = maskFor(mask.shape, options.mask);
    mask = hasMask(values) || Array.isArray(values) || values === null ? either(mask, added) : added;
  }
  const parts = converted({ ...given, mask }, dtype ?? given.data.dtype, { copy: options.copy ?? false });
  const { fillValue } = options;
  const chosenFill = fillValue === undefined ? parts.chosenFill : checkedFill(fillValue, parts.data.dtype);
  return new MaskedArray({ ...parts, chosenFill }) as never;
}

function masking(a: MaskedParts, condition: ArrayLike, options: MaskingOptions = {}): MaskedArray {
  checkOptions(options, { copy: rule.boolean });
  const mask = either(a.mask, maskFor(a.data.shape, condition));
  return new MaskedArray({ ...a, data: options.copy === false ? a.data : a.data.copy(), mask });
}

/** A copy that is masked where the condition is true, as well as where it was. */
export function maskedWhere<Values extends ArrayLike>(
  condition: ArrayLike,
  values: Values,
  options?: MaskingOptions,
): MaskedOf<Values> {
  return masking(partsOf(values), condition, options) as never;
}

/** Masks the items that compare with a value in some way. */
export type MaskByValue = <Values extends ArrayLike>(
  values: Values,
  value: ArrayLike,
  options?: MaskingOptions,
) => MaskedOf<Values>;

export function maskedBy(op: ArrayComparison): MaskByValue {
  return (values, value, options) => {
    const a = partsOf(values);
    const result = masking(a, computeHere<NDArray>(compareSteps(op, a.data, value)), options);
    if (op !== 'equal' || arrayOf(value).ndim > 0) return result as never;
    // The value that stood for a gap goes back in with `filled()`.
    const chosenFill = fittedFill(value, result.dtype) ?? result.chosenFill;
    return new MaskedArray({ ...result, chosenFill }) as never;
  };
}

/** A copy that is masked where the items are NaN, infinite or NaT. */
export function maskedInvalid<Values extends ArrayLike>(
  values: Values,
  options?: MaskingOptions,
): MaskedOf<Values> {
  const a = partsOf(values);
  if (a.data.dtype.kind !== 'M') numbersOf('maskedInvalid', a.data);
  return masking(a, inverted(isfinite(a.data)), options) as never;
}
