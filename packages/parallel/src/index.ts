export { chunkTask, mapChunks, type ChunkInfo, type MapChunksOptions } from './map-chunks.ts';
export {
  astype,
  compress,
  copy,
  equal,
  evaluate,
  fromarrays,
  greater,
  greaterEqual,
  isin,
  less,
  lessEqual,
  nonzero,
  notEqual,
  repackFields,
  structuredToUnstructured,
  sum,
  unstructuredToStructured,
  where,
  type ParallelOptions,
} from './operations.ts';
export { rangeTask } from './range-task.ts';
