import { checkOptions, StridaError } from '@strida/runtime';
import { allocateArray } from '../array/allocate.ts';
import { arrayOf, type ArrayLike } from '../array/from-values.ts';
import { dataViewOf, type NDArray } from '../array/ndarray.ts';
import { checkedAxis, checkedIndex, isPacked, sizeOf } from '../array/shape.ts';
import { copyRun } from './items.ts';
import { SELECT_RULES, type SelectOptions } from './selection.ts';

/** The items at `indices`: along `axis`, or from the flattened array. */
export function take(values: ArrayLike, indices: ArrayLike, options: SelectOptions = {}): NDArray {
  checkOptions(options, SELECT_RULES);
  const whole = arrayOf(values);
  const picks = arrayOf(indices);
  if (picks.size > 0 && !'iu'.includes(picks.dtype.kind)) {
    throw new StridaError(
      'TYPE_MISMATCH',
      `Indices must be integers, not ${String(picks.dtype)}. For a mask, call compress.`,
    );
  }
  const flat = options.axis === undefined ? whole.reshape(-1) : whole;
  const axis = checkedAxis(options.axis ?? 0, flat.ndim);
  const a = flat.ndim === 1 || isPacked(flat.shape, flat.strides, flat.itemsize) ? flat : flat.copy();
  const [before, extent, after] = [a.shape.slice(0, axis), a.shape[axis], a.shape.slice(axis + 1)];
  const result = allocateArray([...before, ...picks.shape, ...after], a.dtype);
  const positions = picks.astype('f8').toTypedArray() as Float64Array;
  for (let index = 0; index < positions.length; index++)
    positions[index] = checkedIndex(positions[index], extent, axis);

  const width = sizeOf(after) * a.itemsize;
  const stride = a.ndim === 1 ? a.strides[0] : width;
  const [source, target] = [dataViewOf(a.buffer), dataViewOf(result.buffer)];
  const end = result.offset + result.nbytes;
  for (let start = a.offset, at = result.offset; at < end; start += extent * stride) {
    for (let index = 0; index < positions.length; index++, at += width) {
      copyRun(source, start + positions[index] * stride, 0, target, at, width, 1, width);
    }
  }
  return result;
}
