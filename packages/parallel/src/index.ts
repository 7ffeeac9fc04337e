export { chunkTask, mapChunks, type ChunkInfo, type MapChunksOptions } from './map-chunks.ts';
export { rangeTask } from './run-on-pool.ts';
export * from './twins.ts';
