export * from './column-types.ts';
export type { Batch, Vector } from './vector.ts';
