import { invalidArgument, shown, StridaError, typeMismatch } from '@strida/runtime';
import { runHere, type Computation } from '../compute/computation.ts';
import { astypeSteps, converting, copyingAll } from '../compute/copying.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isOpenText } from '../dtype/kinds.ts';
import { scalarWriter } from '../dtype/write-scalar.ts';
import { allocateStrided } from './allocate.ts';
import { isNdArray, refuseMasked } from './brand.ts';
import { itemOfRecord } from './live-record.ts';
import { checkedShape, MAX_RANK, sameShape, shapeMismatch, shapeText, type Shape } from './shape.ts';
import { checkWriteable, dataViewOf, StridedArray } from './strided.ts';
import { dtypeOfTypedArray, type TypedArray } from './typed-arrays.ts';

/** The array that a value already is, with no copy. A masked array is an error. */
export function existingArray(value: unknown): StridedArray | undefined {
  if (typeof value !== 'object' || Array.isArray(value)) return undefined;
  if (isNdArray(value) || value instanceof StridedArray) return value;
  refuseMasked(value);
  const dtype = dtypeOfTypedArray(value);
  if (!dtype) return itemOfRecord(value);
  const { buffer, byteOffset: offset, length } = value as TypedArray;
  const layout = { dtype, shape: [length], strides: [dtype.itemsize], offset };
  return new StridedArray(layout, { buffer, base: value, writeable: true });
}

/** A whole number stands for Python's int and any other for its float. */
export function scalarDtype(value: unknown): Dtype {
  if (typeof value === 'number')
    return toDtype(Number.isSafeInteger(value) && !Object.is(value, -0) ? 'i8' : 'f8');
  if (typeof value === 'bigint') return toDtype(value < 2n ** 63n ? 'i8' : 'u8');
  if (typeof value === 'boolean') return toDtype('?');
  if (typeof value === 'string') return toDtype(`U${Math.max([...value].length, 1)}`);
  if (value instanceof Date) return toDtype('M8[ms]');
  const advice =
    value === null || value === undefined
      ? 'Use NaN, or ma.maskedArray or a table column, whose mask keeps missing values.'
      : 'For records, give a dtype.';
  throw typeMismatch(`No dtype holds ${shown(value)}. ${advice}`);
}

/** How deep the first item of this dtype nests when it is written as lists. */
function listDepth(dtype: Dtype): number {
  return dtype.shape.length + (dtype.base.names?.length ? 1 + listDepth(dtype.base.fieldList[0].dtype) : 0);
}

/** The shape that the first item at each level suggests. The innermost lists may be records, not axes. */
function shapeOfLists(values: unknown, dtype: Dtype | undefined): number[] {
  const shape: number[] = [];
  let item = values;
  for (; Array.isArray(item) && shape.length <= MAX_RANK; item = item[0]) shape.push(item.length);
  const isBytes = dtype?.kind === 'V' && !dtype.names && item instanceof Uint8Array;
  const inner = isBytes ? undefined : existingArray(item);
  shape.push(...(inner?.shape ?? []));
  const isWholeRecord = inner
    ? inner.dtype.names !== null
    : typeof item === 'object' && item !== null && !(item instanceof Date || item instanceof Uint8Array);
  if (!dtype?.names || isWholeRecord || shape.at(-1) === 0) return checkedShape(shape);
  // A sub-array field may be given one value for all of its items.
  const deepest = Math.max(shape.length - listDepth(dtype), 0);
  const record = shape.findLastIndex((extent, axis) => axis <= deepest && extent === dtype.names!.length);
  const isBroadcast =
    listDepth(dtype) > 1 &&
    shape.at(-1) === dtype.names.length &&
    shape.at(-1) !== dtype.fieldList[0].dtype.shape.at(-1);
  return checkedShape(shape.slice(0, isBroadcast && record !== deepest ? -1 : deepest));
}

/** Calls `visit` with each item, or each whole array among the lists, in C order. */
function walk(
  values: unknown,
  shape: Shape,
  path: number[],
  visit: (item: unknown, path: number[]) => void,
): void {
  const axis = path.length;
  if (
    axis === shape.length ||
    (!Array.isArray(values) && sameShape(existingArray(values)?.shape ?? [], shape.slice(axis)))
  ) {
    return visit(values, path);
  }
  if (!Array.isArray(values) || values.length !== shape[axis]) {
    const found = Array.isArray(values) ? `has length ${values.length}` : `is ${shown(values)}`;
    throw shapeMismatch(
      `The list at ${shapeText(path)} ${found}, but the first one has length ${shape[axis]}.`,
    );
  }
  for (path.push(0); path[axis] < values.length; path[axis]++) walk(values[path[axis]], shape, path, visit);
  path.pop();
}

function inferredDtype(values: unknown, shape: Shape): Dtype {
  const seen = new Set<Dtype>();
  let hasWideInteger = false;
  walk(values, shape, [], (item, path) => {
    if (Array.isArray(item))
      throw shapeMismatch(`There is a list at ${shapeText(path)}, where the others have a value.`);
    hasWideInteger ||= typeof item === 'bigint' && BigInt(Number(item)) !== item;
    seen.add(existingArray(item)?.dtype ?? scalarDtype(item));
  });
  const dtype = seen.size === 0 ? toDtype('f8') : [...seen].reduce((a, b) => promoteTypes(a, b));
  if (hasWideInteger && dtype.kind === 'f')
    throw invalidArgument('These integers would be rounded in float64. Give a dtype.');
  return dtype;
}

/** A new array from nested lists or one value. */
export function arrayFromValues(values: unknown, wanted: Dtype | undefined): StridedArray {
  if (wanted?.shape.length) return runHere(astypeSteps(arrayFromValues(values, wanted.base), wanted));
  const shape = shapeOfLists(values, wanted);
  // A text dtype with no length takes that of the longest value.
  const dtype =
    wanted && isOpenText(wanted)
      ? toDtype(`${wanted.kind}${longestText(values, shape)}`)
      : (wanted ?? inferredDtype(values, shape));
  const result = allocateStrided(shape, dtype);
  const view = dataViewOf(result.buffer);
  const write = scalarWriter(dtype);
  let at = result.offset;
  walk(values, shape, [], (item, path) => {
    const inner =
      item instanceof Uint8Array && path.length === shape.length ? undefined : existingArray(item);
    try {
      if (inner) {
        const [partShape, strides] = [shape, result.strides].map((axes) => axes.slice(path.length));
        const part = new StridedArray({ dtype, shape: partShape, strides, offset: at }, result);
        runHere(copyingAll([[part, inner]]));
        at += part.nbytes;
      } else {
        write(view, at, item);
        at += dtype.itemsize;
      }
    } catch (error) {
      throw error instanceof StridaError && path.length > 0
        ? new StridaError(error.code, `At ${shapeText(path)}: ${error.message}`)
        : error;
    }
  });
  return result;
}

function longestText(values: unknown, shape: Shape): number {
  let longest = 1;
  walk(values, shape, [], (item) => (longest = Math.max(longest, [...String(item)].length)));
  return longest;
}

/** Any operand as an array, with no copy if it is one already. */
export function stridedOf(value: unknown): StridedArray {
  return existingArray(value) ?? arrayFromValues(value, undefined);
}

export function* assigning(target: StridedArray, value: unknown): Computation<void> {
  checkWriteable(target);
  const isBytes = value instanceof Uint8Array && target.dtype.kind === 'V' && !target.dtype.names;
  yield* copyingAll([
    [target, (isBytes ? undefined : existingArray(value)) ?? arrayFromValues(value, target.dtype)],
  ]);
}

/** Any operand as booleans: true where it is not zero or empty. */
export function truthOf(value: unknown): Computation<StridedArray> {
  return converting(stridedOf(value), '?');
}
