import { checkOptions, rule, typeMismatch } from '@strida/runtime';
import { broadcastTo } from '../array/creation.ts';
import { arrayOf, withNdArrays, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { AXIS, checkedAxis, sameShape, shapeMismatch, shapeText } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { calculatePair } from '../compute/calculate.ts';
import { numbersOf } from '../compute/mapping.ts';
import { concatenate } from '../routines/join.ts';
import { partOf } from './lines.ts';

/** Options of `diff`. */
export interface DiffOptions {
  /** How many times to take differences; 1 by default. */
  n?: number;
  /** The last by default. */
  axis?: number;
  /** One value, or an array, to put before the items first. */
  prepend?: ArrayLike;
  /** One value, or an array, to put after the items first. */
  append?: ArrayLike;
}

const RULES = { n: rule.integer(0), axis: AXIS, prepend: rule.anything, append: rule.anything };

function extension(name: string, values: unknown, a: NDArray, axis: number): NDArray[] {
  if (values === undefined) return [];
  const part = arrayOf(numbersOf(`The ${name} option of diff`, values));
  const shape = a.shape.with(axis, part.shape[axis] ?? 1);
  if (part.ndim === 0 || sameShape(part.shape, shape)) return [broadcastTo(part, shape)];
  throw shapeMismatch(
    `${name} has the shape ${shapeText(part.shape)}, but must be one value or match ${shapeText(a.shape)} except along axis ${axis}.`,
  );
}

/** Each item less the one before it, along an axis. For booleans, whether the two differ. */
export function diff(values: ArrayLike, options: DiffOptions = {}): NDArray {
  checkOptions(options, RULES);
  const { n = 1, prepend, append } = options;
  const a = arrayOf(values);
  if (a.dtype.kind === 'M')
    throw typeMismatch(
      "diff has no dtype for the time between dates. Call astype('i8') first, for counts of their unit.",
    );
  numbersOf('diff', a);
  if (n === 0) return a;
  const axis = checkedAxis(options.axis ?? -1, a.ndim);
  const parts = [...extension('prepend', prepend, a, axis), a, ...extension('append', append, a, axis)];
  let result: StridedArray = parts.length > 1 ? concatenate(parts, { axis }) : a;
  const op = result.dtype.kind === 'b' ? 'bitwiseXor' : 'subtract';
  // So many differences leave nothing, and there is no need to take them one by one.
  const isEmptied = n >= result.shape[axis];
  for (let left = isEmptied ? 1 : n; left > 0; left--) {
    const count = isEmptied ? 0 : result.shape[axis] - 1;
    result = calculatePair(
      op,
      partOf(result, axis, Math.min(count, 1), count),
      partOf(result, axis, 0, count),
    );
  }
  return withNdArrays(result);
}
