export type { NDArrayOf } from '../array/ndarray.ts';
export type { StoredAs } from '../dtype/storage.ts';
export type { StorageOf } from '../dtype/value-of.ts';
