// Any values as data and a mask, and those in another dtype.
import { invalidArgument } from '@strida/runtime';
import { array, asarray, zeros } from '../array/creation.ts';
import { existingArray } from '../array/from-values.ts';
import type { ArrayLike } from '../array/ndarray.ts';
import { MAX_RANK } from '../array/shape.ts';
import type { AstypeOptions } from '../compute/copying.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric, isText } from '../dtype/kinds.ts';
import { carriedFill } from './fill-value.ts';
import { checkMaskable, clearMask, filledWith, hasMask, type MaskedParts } from './parts.ts';

/** The data, with a value under the mask that casts to `to` without an error. */
function castable(a: MaskedParts, to: Dtype): MaskedParts['data'] {
  const from = a.data.dtype;
  const neverFails = isNumeric(from) && isNumeric(to) && !(from.kind === 'f' && 'iu'.includes(to.kind));
  if (neverFails || from.equals(to)) return a.data;
  return filledWith(a, isText(from) && isNumeric(to) ? '0' : undefined);
}

/** A copy in another dtype. */
export function converted(a: MaskedParts, spec: DtypeLike, options?: AstypeOptions): MaskedParts {
  const dtype = toDtype(spec);
  checkMaskable(dtype);
  const data = castable(a, dtype).astype(dtype, options);
  if (data === a.data) return a;
  return { data, mask: a.mask.copy(), chosenFill: carriedFill(a, data.dtype) };
}

const isMissing = (item: unknown): boolean => item === null || item === undefined;

function mapItems(values: unknown, map: (item: unknown) => unknown, depth: number = 0): unknown {
  if (!Array.isArray(values) || depth > MAX_RANK) return map(values);
  return Array.from(values, (each) => mapItems(each, map, depth + 1));
}

/** Nested lists may hold nulls, and whole arrays with or without a mask. */
function partsOfLists(values: unknown, dtype: Dtype | undefined): MaskedParts {
  // A value from the list stands in for the nulls, so that they have no say in the dtype.
  let standIn: unknown;
  let hasNull = false;
  const flags = mapItems(values, (item) => {
    if (hasMask(item)) return item.mask;
    const inner = existingArray(item);
    if (inner) return clearMask(inner.shape);
    if (isMissing(item)) return (hasNull = true);
    standIn ??= item;
    return false;
  });
  standIn ??= zeros([], { dtype: dtype ?? 'f8' });
  const items = mapItems(values, (item) =>
    hasMask(item) ? (dtype ? castable(item, dtype) : item.data) : (item ?? standIn),
  );
  const parts = {
    data: array(items as ArrayLike, { dtype }),
    mask: array(flags as ArrayLike, { dtype: '?' }),
  };
  return hasNull ? { ...parts, data: filledWith(parts) } : parts;
}

/** Any values with their mask. An array is not copied, and keeps its dtype: `dtype` is for lists and plain values. */
export function partsOf(values: unknown, dtype?: Dtype): MaskedParts {
  if (hasMask(values)) return values;
  if (values === undefined) throw invalidArgument('An array, a list or a value is needed, not undefined.');
  if (!existingArray(values)) return partsOfLists(values, dtype);
  const data = asarray(values as ArrayLike);
  return { data, mask: clearMask(data.shape) };
}
