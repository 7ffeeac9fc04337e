export { isMaskedArray } from '../array/brand.ts';
export * from './functions.ts';
export { ma } from './ma.ts';
export { maskedArrayMaker } from './maker.ts';
export type { MaskedArray } from './masked-array.ts';
