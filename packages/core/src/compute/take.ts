import { checkOptions, typeMismatch } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { stridedOf } from '../array/from-values.ts';
import { checkedAxis, checkedIndex, sizeOf } from '../array/shape.ts';
import { dataViewOf, type StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { runHere } from './computation.ts';
import { astypeSteps, contiguous, flattened } from './copying.ts';
import { copyRun } from './items.ts';
import { SELECT_RULES, type SelectOptions } from './selection.ts';

export function takeItems(values: unknown, indices: unknown, options: SelectOptions = {}): StridedArray {
  checkOptions(options, SELECT_RULES);
  const whole = stridedOf(values);
  const picks = stridedOf(indices);
  if (picks.size > 0 && !'iu'.includes(picks.dtype.kind)) {
    throw typeMismatch(`Indices must be integers, not ${String(picks.dtype)}. For a mask, call compress.`);
  }
  const flat = options.axis === undefined ? flattened(whole) : whole;
  const axis = checkedAxis(options.axis ?? 0, flat.ndim);
  const a = flat.ndim === 1 ? flat : contiguous(flat);
  const [before, extent, after] = [a.shape.slice(0, axis), a.shape[axis], a.shape.slice(axis + 1)];
  const result = allocateStrided([...before, ...picks.shape, ...after], a.dtype);
  const positions = typedArrayOn(runHere(astypeSteps(picks, 'f8'))) as Float64Array;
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
