import * as parallel from '@strida/parallel';
import { strict } from '@strida/runtime';

export type { ChunkInfo, MapChunksOptions, ParallelOptions } from '@strida/parallel';

export const astype = strict('astype', parallel.astype, 3);
export const compress = strict('compress', parallel.compress, 3);
export const copy = strict('copy', parallel.copy, 2);
export const equal = strict('equal', parallel.equal, 3);
export const evaluate = strict('evaluate', parallel.evaluate, 3);
export const fromarrays = strict('fromarrays', parallel.fromarrays, 2);
export const greater = strict('greater', parallel.greater, 3);
export const greaterEqual = strict('greaterEqual', parallel.greaterEqual, 3);
export const isin = strict('isin', parallel.isin, 3);
export const less = strict('less', parallel.less, 3);
export const lessEqual = strict('lessEqual', parallel.lessEqual, 3);
export const mapChunks = strict('mapChunks', parallel.mapChunks, 3);
export const nonzero = strict('nonzero', parallel.nonzero, 2);
export const notEqual = strict('notEqual', parallel.notEqual, 3);
export const repackFields = strict('repackFields', parallel.repackFields, 2);
export const structuredToUnstructured = strict(
  'structuredToUnstructured',
  parallel.structuredToUnstructured,
  2,
);
export const sum = strict('sum', parallel.sum, 2);
export const unstructuredToStructured = strict(
  'unstructuredToStructured',
  parallel.unstructuredToStructured,
  2,
);
export const where = strict('where', parallel.where, 4);
