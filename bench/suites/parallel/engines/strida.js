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

const scaled = (a) => nd.where(nd.greater(a, 500), nd.add(nd.multiply(a, 1.5), 2), 0).astype('f4');

/** `calls` has the names and arguments of `strida/parallel`. */
export function operations(inputs, calls = parallel) {
  const { floats, others, integers, mask } = toArrays(inputs);
  const wanted = nd.array(WANTED, { dtype: 'i4' });
  const dtype = nd.dtype('i4,i4,f4');
  const matrix = floats.slice(`:${MATRIX_ROWS * 3}`).reshape([MATRIX_ROWS, 3]);
  const records = nd.unstructuredToStructured(matrix, { dtype });
  return {
    copy: () => calls.copy(floats),
    'f8-i4': () => calls.astype(floats, 'i4'),
    'i4-f8': () => calls.astype(integers, 'f8'),
    'f8-f4': () => calls.astype(floats, 'f4'),
    greater: () => calls.greater(floats, 0),
    where: () => calls.where(mask, floats, others),
    compress: () => calls.compress(mask, floats),
    isin: () => calls.isin(integers, wanted),
    sum: () => calls.sum(floats),
    'to-records': () => calls.unstructuredToStructured(matrix, { dtype }),
    'to-matrix': () => calls.structuredToUnstructured(records),
    fused: () => calls.evaluate(scaled, [floats]),
  };
}
