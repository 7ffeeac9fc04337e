export { heapStart } from '../shared/heap';
export { findBounds, findTextBounds } from './bounds';
export * from './decimals';
export { compact, compactBits, compactTexts, writeTexts } from './dense';
export { buildDictionary, tableBytes } from './dictionary';
export { openRuns, packBits, readLevels, readRuns, writeRuns } from './runs';
export { compressSnappy, expandSnappy } from './snappy';
export * from './values';
