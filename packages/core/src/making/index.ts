export type { NDArrayOf } from '../array/ndarray.ts';
export type { StoredAs } from '../dtype/storage.ts';
export type { StorageOf } from '../dtype/value-of.ts';
export { fromfileChunks } from '../raw-file.ts';
export { emptyLike, fullLike, onesLike, zerosLike } from './like.ts';
export { eye, linspace } from './patterns.ts';
export { random, type RandomGenerator } from './random.ts';
