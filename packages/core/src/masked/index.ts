export { isMaskedArray } from '../array/brand.ts';
export { ma, withMasks } from './ma.ts';
export { maskedArrayMaker } from './maker.ts';
export type { MaskedArray } from './masked-array.ts';
