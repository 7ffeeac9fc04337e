export { heapStart } from '../shared/heap';
export { apply } from '../array/arithmetic';
export { cast } from '../array/cast';
export { compare } from '../array/compare';
export { choose, countTrue } from '../array/masks';
export {
  beginColumn,
  parseBools,
  parseDates,
  parseFloats,
  parseIntegers,
  parseTimestamps,
  reportAddress,
  setDateOrder,
  setNumberStyle,
  setQuote,
} from '../csv/index';
export {
  countRows,
  findExtremeFloats,
  findExtremeText,
  findExtremeWords,
  findLastRows,
  findLeast,
  joinHalves,
  sumFloats,
  sumIntegers,
} from './aggregate';
export {
  appendDigits,
  digitsOfTexts,
  extentOfLongs,
  extentOfTexts,
  extentOfWords,
  numberCodes,
} from './codes';
export {
  combineMasks,
  countUp,
  gather,
  listRows,
  packBits,
  packText,
  scatter,
  spreadBits,
  textBytes,
  viewsFromOffsets,
} from './columns';
export { checkColumn, hashColumn, partitionsOf } from './hash';
export { assignIds, findIds, newTable } from './hash-table';
export { findMedians } from './median';
export { addErrors, deviationsOfSquares, meansOfSums, mendSums, sumSquares } from './moments';
export {
  calculateIntegers,
  clearOutside,
  floatRemainders,
  orderAgainstFloats,
  orderKeys,
  roundFloats,
} from './numbers';
export { listByIds, pairRows, placesOfRows } from './row-lists';
export { rankRows, sortRows } from './sort';
export { changeAsciiCase, countCodePoints, equalTexts, findParts, orderTexts, trimAscii } from './text';
export { cellsOfViews, formatValues } from './text-casts';
export { daysOfTimestamps, hoursOfTimestamps, partsOfDates } from './times';
