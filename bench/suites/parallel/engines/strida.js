import * as nd from '../../../../dist/array.js';
import * as parallel from '../../../../dist/parallel.js';
import { MATRIX_ROWS, WANTED } from '../inputs.js';

/** @param {nd.NDArray} result */
export const bytes = (result) => result.tobytes();

/** Each input in shared memory, as a program that uses the pool keeps it. */
export function toArrays({ floats, others, integers, mask }) {
  const share = (values, dtype) => nd.frombuffer(new Uint8Array(values.buffer), { dtype }).copy();
  return {
    floats: share(floats, 'f8'),
    others: share(others, 'f8'),
    integers: share(integers, 'i4'),
    mask: share(mask, '?'),
  };
}

export function operations(inputs) {
  const { floats, others, integers, mask } = toArrays(inputs);
  const wanted = nd.array(WANTED, { dtype: 'i4' });
  const dtype = nd.dtype('i4,i4,f4');
  const matrix = floats.slice(`:${MATRIX_ROWS * 3}`).reshape([MATRIX_ROWS, 3]);
  const records = nd.unstructuredToStructured(matrix, { dtype });
  return {
    copy: () => parallel.copy(floats),
    'f8-i4': () => parallel.astype(floats, 'i4'),
    'i4-f8': () => parallel.astype(integers, 'f8'),
    'f8-f4': () => parallel.astype(floats, 'f4'),
    greater: () => parallel.greater(floats, 0),
    where: () => parallel.where(mask, floats, others),
    compress: () => parallel.compress(mask, floats),
    isin: () => parallel.isin(integers, wanted),
    sum: () => parallel.sum(floats),
    'to-records': () => parallel.unstructuredToStructured(matrix, { dtype }),
    'to-matrix': () => parallel.structuredToUnstructured(records),
  };
}
