import { checkOptions, invalidArgument, quoted, rule, StridaError, type Rules } from '@strida/runtime';
import { stridedOf } from '../array/from-values.ts';
import { AXIS_OR_NULL, checkedAxis, sizeOf } from '../array/shape.ts';
import { StridedArray } from '../array/strided.ts';
import { fieldLayout, reshapedLayout } from '../array/views.ts';
import { NAMES } from '../records/field-names.ts';
import { castHere, flattened } from './copying.ts';
import { orderByKeys } from './order-by-keys.ts';
import { sortKeys } from './sort-keys.ts';
import { takeItems } from './take.ts';

/** The options of `sort` and `argsort`. */
export interface ArraySortOptions {
  /** The last by default; null flattens the array. */
  axis?: number | null;
  /** The fields to compare first. The others break ties, in the dtype's order. */
  order?: string | readonly string[];
  /** Every kind gives the same stable sort. */
  kind?: 'quicksort' | 'mergesort' | 'heapsort' | 'stable';
}

const RULES: Rules<ArraySortOptions> = {
  axis: AXIS_OR_NULL,
  order: NAMES,
  kind: rule.oneOf('quicksort', 'mergesort', 'heapsort', 'stable'),
};

function comparedFields(a: StridedArray, order: ArraySortOptions['order']): readonly string[] | null {
  const { names } = a.dtype;
  if (order === undefined) return names;
  if (!names) throw invalidArgument(`order names fields, but an array of ${a.dtype.str} has none.`);
  const first = typeof order === 'string' ? [order] : order;
  for (const [at, name] of first.entries()) {
    // Refuses an unknown name, even where there is nothing to sort.
    fieldLayout(a, name);
    if (first.indexOf(name) < at) throw invalidArgument(`order names ${quoted(name)} twice.`);
  }
  return [...new Set([...first, ...names])];
}

/** Sorts each line of items along the axis. `indices` count along that axis, or else through the flattened array. */
function sortedIndices(
  values: unknown,
  options: ArraySortOptions,
  alongAxis: boolean,
): { a: StridedArray; indices: StridedArray } {
  checkOptions(options, RULES);
  const a = options.axis === null ? flattened(stridedOf(values)) : stridedOf(values);
  const axis = checkedAxis(options.axis ?? -1, a.ndim);
  const names = comparedFields(a, options.order);
  const { size, shape } = a;
  if (size >= 2 ** 32)
    throw new StridaError('LIMIT_EXCEEDED', `A sort takes fewer than 2^32 items, not ${size}.`);
  const keys = size === 0 ? [] : sortKeys(a, size, names);
  const length = shape[axis];
  const step = sizeOf(shape.slice(axis + 1));
  const indices = new Uint32Array(size);
  const line = new Uint32Array(size === 0 ? 0 : length);
  for (let block = 0; block < size; block += length * step) {
    for (let first = block; first < block + step; first++) {
      for (let i = 0; i < length; i++) line[i] = first + i * step;
      const order = orderByKeys(line, keys);
      for (let i = 0; i < length; i++)
        indices[first + i * step] = alongAxis ? (order[i] - first) / step : order[i];
    }
  }
  const flat = stridedOf(indices);
  return { a, indices: new StridedArray(reshapedLayout(flat, shape)!, flat) };
}

export function sortItems(values: unknown, options: ArraySortOptions = {}): StridedArray {
  const { a, indices } = sortedIndices(values, options, false);
  return takeItems(a, indices);
}

export function sortOrder(values: unknown, options: ArraySortOptions = {}): StridedArray {
  return castHere(sortedIndices(values, options, true).indices, 'i8');
}
