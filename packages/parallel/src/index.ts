export { chunkTask, mapChunks, type ChunkInfo, type MapChunksOptions } from './map-chunks.ts';
export { rangeTask } from './range-task.ts';
export * from './twins.ts';
